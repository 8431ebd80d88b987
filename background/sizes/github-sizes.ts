/**
 * Gets sizes from GitHub.
 *
 * One recursive tree listing gives every size. GitHub truncates it at 100,000 entries or 7 MB, and
 * the incomplete folders are then listed one by one:
 * https://docs.github.com/rest/reference/git#get-a-tree
 */
namespace Gangway.GitHubSizes {
  const encoder = new TextEncoder();
  const SHA_256_DIGITS = 64;

  /** Returns a file's text, if it can be read. */
  type ReadFile = (path: string) => Promise<string | undefined>;

  const ATTRIBUTES = ".gitattributes";
  /** A pointer is 125 bytes and the digits of its content's size. */
  const POINTER_BYTES = { min: 126, max: 137 };
  const MAX_ATTRIBUTE_READS = 4;

  /** One recursive listing gives every size, unless GitHub truncates it. */
  export class Source implements SizeIndex.Source {
    private readonly pointers: GitHubPointers;

    constructor(private readonly repository: WithAccount<Repository>) {
      this.pointers = new GitHubPointers(repository);
    }

    async begin(revision: string): Promise<SizeIndex.Index> {
      const index = SizeIndex.create();
      await this.list(index, revision, "", true);
      return index;
    }

    steps(index: SizeIndex.Index, revision: string, path: string): (() => Promise<void>)[] {
      let known = path;
      while (!index.has(known)) {
        [known] = SizeIndex.split(known);
      }
      // Until the requested folder is found, only its ancestors are listed.
      const isTargetKnown = known === path;
      const shouldEnter = ({ isListed, total }: SizeIndex.Folder) =>
        isTargetKnown && isListed && total.isPartial;
      const listings = [...SizeIndex.walk(index, known, shouldEnter)]
        .filter(([, folder]) => !folder.isListed && !folder.progress?.flat)
        .map(([inner, { progress }]) => {
          return () => this.list(index, revision, inner, isTargetKnown && !progress?.recursive);
        });
      return listings.length > 0 ? listings : this.pointers.steps(index, revision, path);
    }

    markLfs(
      index: SizeIndex.Index,
      revision: string,
      { isPublic }: Partial<RepositoryDescription>,
    ) {
      const isOnRawHost = isPublic && this.repository.host === Hosts.GITHUB.host;
      return markLfsPointers(index, async (path) =>
        isOnRawHost ? this.pointers.readRaw(revision, path).catch(ApiError.ignore) : undefined,
      );
    }

    private async list(index: SizeIndex.Index, commit: string, path: string, recursive: boolean) {
      const folder = SizeIndex.folderAt(index, path);
      const wanted = { commit, path, treeId: folder.id, recursive };
      const listing = await Forges.of(this.repository).listTree(wanted);
      folder.id ??= listing.id;
      folder.progress = { ...folder.progress, [recursive ? "recursive" : "flat"]: true };
      SizeIndex.add(index, path, listing.entries);
      if (!listing.truncated) {
        SizeIndex.markListed(index, path, recursive);
        return;
      }
      for (const complete of await completeFolders(listing)) {
        SizeIndex.markListed(index, SizeIndex.join(path, complete), false);
      }
    }
  }

  /**
   * Finds the folders that a truncated listing has completely. GitHub doesn't say what it left out.
   * But a tree's id is the hash of its entries, so a folder is complete if the hash matches.
   */
  export async function completeFolders({ id, entries }: TreeListing): Promise<string[]> {
    const children = Map.groupBy(entries, ({ path }) => SizeIndex.split(path)[0]);
    const folders = [{ path: "", id }, ...entries.filter(({ type }) => type === "tree")];
    const isComplete = await Promise.all(
      folders.map((folder) => hashesTo(folder.id ?? "", children.get(folder.path) ?? [])),
    );
    return folders.filter((_, index) => isComplete[index]).map(({ path }) => path);
  }

  async function hashesTo(treeId: string, entries: TreeEntry[]): Promise<boolean> {
    const algorithm = treeId.length === SHA_256_DIGITS ? "SHA-256" : "SHA-1";
    const digest = new Uint8Array(await crypto.subtle.digest(algorithm, treeObject(entries)));
    return digest.join() === hexToBytes(treeId).join();
  }

  function treeObject(entries: TreeEntry[]): Uint8Array<ArrayBuffer> {
    const sortKey = ({ path, type }: TreeEntry) => (type === "tree" ? `${path}/` : path);
    const parts = entries
      .toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
      .flatMap(({ path, mode, id }) => [
        encoder.encode(`${mode.replace(/^0/, "")} ${SizeIndex.split(path)[1]}\0`),
        hexToBytes(id),
      ]);
    const length = parts.reduce((total, part) => total + part.length, 0);
    const header = encoder.encode(`tree ${length}\0`);
    const object = new Uint8Array(header.length + length);
    let offset = 0;
    for (const part of [header, ...parts]) {
      object.set(part, offset);
      offset += part.length;
    }
    return object;
  }

  function hexToBytes(hex: string): Uint8Array {
    const bytes = new Uint8Array(hex.length >> 1);
    return bytes.map((_, index) => Number.parseInt(hex.slice(index * 2, index * 2 + 2), 16));
  }

  /** GitHub's listing doesn't mark LFS files, so they are found by their size and `.gitattributes`. */
  export async function markLfsPointers(index: SizeIndex.Index, read: ReadFile): Promise<void> {
    const candidates = [...findPointerSizedFiles(index)];
    const rulePaths = new Set(candidates.flatMap((candidate) => candidate.rulePaths));
    const unread = [...rulePaths].filter((path) => index.get(path)?.lfsEndings === undefined);
    await Promise.all(
      unread.map(async (path, position) => {
        const text =
          position < MAX_ATTRIBUTE_READS ? await read(SizeIndex.join(path, ATTRIBUTES)) : undefined;
        SizeIndex.folderAt(index, path).lfsEndings = Shape.text(text) ? lfsSuffixesIn(text) : null;
      }),
    );
    for (const { folder, name, path, rulePaths } of candidates) {
      const rules = rulePaths.map((rulePath) => index.get(rulePath)?.lfsEndings);
      if (rules.some((suffixes) => suffixes?.some((suffix) => `/${path}`.endsWith(suffix)))) {
        SizeIndex.mark(folder, name, "lfs");
      } else if (rules.includes(null)) {
        SizeIndex.mark(folder, name, "possible-lfs");
      }
    }
  }

  function* findPointerSizedFiles(index: SizeIndex.Index) {
    for (const [directory, folder] of index) {
      for (const [name, bytes] of folder.files) {
        const fits = bytes && bytes >= POINTER_BYTES.min && bytes <= POINTER_BYTES.max;
        if (fits && name !== ATTRIBUTES && !folder.marks?.has(name)) {
          const path = SizeIndex.join(directory, name);
          yield { folder, name, path, rulePaths: foldersWithRules(index, directory) };
        }
      }
    }
  }

  function foldersWithRules(index: SizeIndex.Index, path: string): string[] {
    const above = path ? foldersWithRules(index, SizeIndex.split(path)[0]) : [];
    return index.get(path)?.files.has(ATTRIBUTES) ? [...above, path] : above;
  }

  /**
   * The text after each LFS pattern's last wildcard. That is precise enough for a file that also
   * has a pointer's size.
   */
  function lfsSuffixesIn(attributes: string): string[] {
    const rules = attributes.split("\n").map((line) => line.trim().split(/\s+/));
    return rules
      .filter(([pattern = "#", ...rest]) => !pattern.startsWith("#") && rest.includes("filter=lfs"))
      .map(([pattern = ""]) => pattern.split(/[*?\]]/).at(-1) ?? "");
  }
}
