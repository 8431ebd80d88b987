/**
 * Caches one repository's sizes for one account.
 *
 * A commit's tree never changes, so it is kept until the cache is full. Anything that depends on a
 * branch expires after a few minutes.
 */
namespace Gangway {
  interface Expiring<T> {
    value: T;
    expiresAt: number;
  }

  /** How long a branch is assumed not to move, when the page doesn't give its commit. */
  const REF_CACHE_MS = 5 * 60_000;
  const BYTES_PER_FILE = 120;
  const BYTES_PER_FOLDER = 300;
  const SMALL = { entries: 200, bytes: Infinity };

  const trees = new HistoryCache<Expiring<SizeCache.SizedTree>>("sizes", {
    entries: 50,
    bytes: 50_000_000,
  });
  const commits = new HistoryCache<Expiring<string>>("size-commits", SMALL);
  const refusals = new HistoryCache<Expiring<Api.ErrorInfo>>("size-refusals", SMALL);

  export declare namespace SizeCache {
    interface SizedTree {
      index: SizeIndex.Index;
      facts: Partial<RepositoryDescription>;
      /** The commit that was listed, or the ref if the commit isn't known. */
      revision: string;
      isPinned: boolean;
      listedAt: number;
    }
  }

  export class SizeCache {
    constructor(
      private readonly account: AccountRef,
      private readonly repository: Repository,
    ) {}

    async tree(version: string): Promise<SizeCache.SizedTree | undefined> {
      const tree = await this.read(trees, version);
      if (tree) {
        SizeIndex.upgrade(tree.index);
      }
      return tree;
    }

    keepTree(version: string, tree: SizeCache.SizedTree): Promise<void> {
      const { index, isPinned, listedAt } = tree;
      const files = index.get("")?.total.files ?? 0;
      const bytes = files * BYTES_PER_FILE + index.size * BYTES_PER_FOLDER;
      const expiresAt = isPinned ? Infinity : listedAt + REF_CACHE_MS;
      return this.write(trees, version, { value: tree, expiresAt }, bytes);
    }

    commit(ref: string): Promise<string | undefined> {
      return this.read(commits, ref);
    }

    keepCommit(ref: string, commit: string): Promise<void> {
      return this.write(commits, ref, { value: commit, expiresAt: Date.now() + REF_CACHE_MS });
    }

    refusal(): Promise<Api.ErrorInfo | undefined> {
      return this.read(refusals, "");
    }

    keepRefusal(info: Api.ErrorInfo): Promise<void> {
      return this.write(refusals, "", { value: info, expiresAt: Date.now() + REF_CACHE_MS });
    }

    forgetRefusal(): Promise<void> {
      return refusals.delete(this.account, this.key(""));
    }

    private key(id: string): string {
      return `${Places.key(this.repository)} ${id}`;
    }

    private async read<T>(store: HistoryCache<Expiring<T>>, id: string): Promise<T | undefined> {
      const cached = await store.get(this.account, this.key(id));
      return cached && cached.expiresAt > Date.now() ? cached.value : undefined;
    }

    private async write<T>(
      store: HistoryCache<Expiring<T>>,
      id: string,
      cached: Expiring<T>,
      bytes = 0,
    ) {
      // A full disk must not hide sizes that were measured.
      await store.set(this.account, this.key(id), cached, bytes).catch(ApiError.ignore);
    }
  }
}
