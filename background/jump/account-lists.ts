/** Each account's own and starred repositories, kept so that the finder works offline. */
namespace Gangway.AccountLists {
  export type Name = "own" | "starred";

  interface List {
    loadedAt: number;
    repositories: Jump.Identified[];
  }

  const NAMES: Name[] = ["own", "starred"];
  const FRESH_FOR_MS = 12 * 3_600_000;
  const MOST = 5000;
  /** A page is about 500 kB, of which two fields are kept: not worth the cache of replies. */
  const OPTIONS = { fresh: true };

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
    const pages = account.provider === "github" ? gitHubPages : gitLabPages;
    for await (const page of pages(account, name)) {
      repositories.push(...page);
      if (repositories.length >= MOST) {
        break;
      }
      // Should a later page fail, part of a list is better than a shorter one.
      if (repositories.length > (before?.repositories.length ?? 0)) {
        await lists.set(account, name, { loadedAt: 0, repositories });
      }
    }
    await lists.set(account, name, { loadedAt: Date.now(), repositories });
  }

  async function* gitHubPages(host: WithAccount, name: Name) {
    const api = Transport.client(host).with({ per_page: 100 }, OPTIONS);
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
    const api = Transport.client(host).with({ per_page: 100 }, OPTIONS);
    for await (const { data } of api.pages("GET /projects", { ...filter, simple: true })) {
      yield data.map(({ path_with_namespace: path, id }) => Identities.fromName(host, path, id));
    }
  }
}
