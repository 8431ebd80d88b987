/**
 * Reads LFS pointers on GitHub, to learn the real size of their files.
 *
 * A listing has only the pointer's size. With an account, one GraphQL query reads 100 pointers.
 * Without one, each is a request to raw.githubusercontent.com. Both count against the folder's
 * budget of requests. Sizes are useful without this, so a failure only stops it for a while.
 */
namespace Gangway {
  interface Candidate {
    folder: SizeIndex.Folder;
    name: string;
    path: string;
    id: string;
  }

  interface PointersReply {
    repository: Record<string, { text?: string | null } | null> | null;
  }

  const POINTERS_PER_QUERY = 100;
  /** So that a budget of 20 steps covers about 40 files. */
  const RAW_FILES_PER_STEP = 2;
  const RAW_TIMEOUT_MS = 5000;
  const PAUSE_AFTER_FAILURE_MS = 5 * 60_000;

  export class GitHubPointers {
    constructor(private readonly repository: WithAccount<Repository>) {}

    /** The steps that read the unread pointers below `path`, nearest first. */
    steps(index: SizeIndex.Index, revision: string, path: string): (() => Promise<void>)[] {
      const { accountId, host } = this.repository;
      const root = SizeIndex.folderAt(index, "");
      // Only github.com has a known raw file server, and a listing without an account is public.
      const canRead = accountId || host === Hosts.GITHUB.host;
      if (!canRead || Date.now() < (root.lfsPausedUntil ?? 0)) {
        return [];
      }
      const unread = [...unreadBelow(index, path)];
      const length = accountId ? POINTERS_PER_QUERY : RAW_FILES_PER_STEP;
      return Array.from({ length: Math.ceil(unread.length / length) }, (_, step) => async () => {
        const batch = unread.slice(step * length, (step + 1) * length);
        const texts = await this.read(batch, revision).catch(ApiError.ignore);
        if (!texts) {
          root.lfsPausedUntil = Date.now() + PAUSE_AFTER_FAILURE_MS;
          return;
        }
        for (const [position, candidate] of batch.entries()) {
          record(candidate, texts[position]);
        }
      });
    }

    /** A file of a public repository on github.com. This request doesn't use the API's quota. */
    async readRaw(revision: string, path: string): Promise<string> {
      const tail = Encoding.segments(`${Places.project(this.repository)}/${revision}/${path}`);
      const url = `https://raw.githubusercontent.com/${tail}`;
      const response = await ByteSources.fromUrl(url, { timeoutMs: RAW_TIMEOUT_MS })();
      return Http.text(response, RAW_TIMEOUT_MS);
    }

    private read(batch: Candidate[], revision: string): Promise<(string | undefined)[]> {
      return this.repository.accountId
        ? this.query(batch)
        : Promise.all(batch.map(({ path }) => this.readRaw(revision, path)));
    }

    private async query(batch: Candidate[]): Promise<(string | undefined)[]> {
      const { owner, repo } = this.repository;
      const fields = batch.map(
        ({ id }, position) =>
          `blob${position}: object(oid: ${JSON.stringify(id)}) { ... on Blob { text } }`,
      );
      const query = `query LfsPointers($owner: String!, $repo: String!) {
        repository(owner: $owner, name: $repo) { ${fields.join(" ")} }
      }`;
      const client = Transport.client(this.repository);
      const { data } = await client.graphql<PointersReply>(query, { owner, repo });
      const blobs = data.repository;
      if (!blobs) {
        throw Failures.notFound(true);
      }
      return batch.map((_, position) => {
        const blob = blobs[`blob${position}`];
        // A binary file has no text, and is no pointer.
        return blob ? (blob.text ?? "") : undefined;
      });
    }
  }

  function* unreadBelow(index: SizeIndex.Index, base: string): Iterable<Candidate> {
    for (const [path, folder] of SizeIndex.walk(index, base, ({ total }) => Boolean(total.lfs))) {
      for (const [name, mark] of folder.marks ?? []) {
        const id = folder.objects?.get(name)?.split(" ")[1];
        if ((mark === "lfs" || mark === "possible-lfs") && id && !folder.lfsSizes?.has(name)) {
          yield { folder, name, path: SizeIndex.join(path, name), id };
        }
      }
    }
  }

  /** `text` is `undefined` if GitHub didn't give the file. */
  function record({ folder, name }: Candidate, text: string | undefined): void {
    if (text === undefined) {
      SizeIndex.setLfsSize(folder, name, null);
      return;
    }
    const pointer = LfsPointer.parse(new TextEncoder().encode(text));
    SizeIndex.mark(folder, name, pointer ? "lfs" : "not-lfs");
    if (pointer) {
      SizeIndex.setLfsSize(folder, name, pointer.size);
    }
  }
}
