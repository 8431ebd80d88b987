/**
 * Stores each account's own and starred repositories, so that quick jump is instant and works
 * offline.
 */
namespace Gangway.RepositoryLists {
  export type Name = "own" | "starred";

  interface List {
    loadedAt: number;
    repositories: Jump.Identified[];
  }

  type PageReader = (host: WithAccount, name: Name) => AsyncIterable<Jump.Identified[]>;

  const NAMES: Name[] = ["own", "starred"];
  const FRESH_FOR_MS = 12 * 3_600_000;
  const MAX_REPOSITORIES = 5000;
  /** A page is about 500 kB and only two of its fields are used, so it skips the response cache. */
  const SKIP_CACHE = { fresh: true };

  const PAGE_READERS: Record<Provider, PageReader> = { github: gitHubPages, gitlab: gitLabPages };

  const lists = new Store<List>("repository-lists");

  export async function read(accounts: AccountRef[], name: Name): Promise<Jump.Identified[]> {
    const stored = await Promise.all(accounts.map((account) => lists.get(account, name)));
    return stored.flatMap((list) => list?.repositories ?? []);
  }

  /** Reloads the lists that are old, or `all`. Each promise says whether its list was reloaded. */
  export function refresh(account: AccountSummary, all: boolean): Promise<boolean>[] {
    return NAMES.map((name) =>
      navigator.locks.request(`${name} of ${account.accountId}`, async () => {
        const before = await lists.get(account, name);
        const isDue = all || Date.now() - (before?.loadedAt ?? 0) >= FRESH_FOR_MS;
        if (isDue) {
          await reload(account, name, before);
        }
        return isDue;
      }),
    );
  }

  async function reload(account: AccountSummary, name: Name, before?: List): Promise<void> {
    const repositories: Jump.Identified[] = [];
    for await (const page of PAGE_READERS[account.provider](account, name)) {
      repositories.push(...page);
      if (repositories.length >= MAX_REPOSITORIES) {
        break;
      }
      // A later page may fail, so store the partial list once it is longer than the old one.
      if (repositories.length > (before?.repositories.length ?? 0)) {
        await lists.set(account, name, { loadedAt: 0, repositories });
      }
    }
    await lists.set(account, name, { loadedAt: Date.now(), repositories });
  }

  async function* gitHubPages(host: WithAccount, name: Name) {
    const api = Transport.client(host).with({ per_page: 100 }, SKIP_CACHE);
    const pages =
      name === "own"
        ? api.pages("GET /user/repos", { sort: "pushed" })
        : api.pages("GET /user/starred", {});
    for await (const { data } of pages) {
      yield data.map(({ full_name, id }) => Identities.fromName(host, full_name, Number(id)));
    }
  }

  async function* gitLabPages(host: WithAccount, name: Name) {
    const filter = name === "own" ? ({ membership: true } as const) : ({ starred: true } as const);
    const api = Transport.client(host).with({ per_page: 100 }, SKIP_CACHE);
    for await (const { data } of api.pages("GET /projects", { ...filter, simple: true })) {
      yield data.map(({ path_with_namespace: path, id }) => Identities.fromName(host, path, id));
    }
  }
}
