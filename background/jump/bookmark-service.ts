/** Adds and removes bookmarks for every surface, and keeps their names up to date. */
namespace Gangway.BookmarkService {
  const LOCK = "bookmarks";
  const CHECK_EVERY_MS = 86_400_000;
  const MAX_CHECKS_AT_ONCE = 5;
  /** What is left of the hour's requests is then better spent on what the user asks for. */
  const SPARE_REQUESTS = 30;

  const checkTimes = new HistoryCache<number>("bookmark-checks", { entries: 400, bytes: Infinity });

  export async function toggle(repository: Jump.Identified): Promise<boolean> {
    const visits = await VisitHistory.load();
    const visited = visits.find((visit) => Identities.isSame(visit, repository));
    const best = repository.id ? repository : (visited ?? repository);
    return navigator.locks.request(LOCK, async () => {
      const settings = await Settings.load();
      const [key] = Bookmarks.find(settings, repository) ?? [];
      await (key ? Bookmarks.remove(key) : Bookmarks.add(settings, best));
      return !key;
    });
  }

  /** The host says that `former`, which may be known by its id alone, is now `current`. */
  export function follow(former: Jump.Identified, current: Jump.Identified): Promise<void> {
    const identity = Identities.of(current, current.id);
    return navigator.locks.request(LOCK, async () =>
      Bookmarks.follow(await Settings.load(), former, identity),
    );
  }

  /** Asks about a few of the bookmarks that weren't checked today, or about `all`. */
  export function check(host: Host, all: boolean): Promise<void> {
    return navigator.locks.request(`${LOCK} of ${host.host}`, () => checkDue(host, all));
  }

  async function checkDue(host: Host, all: boolean): Promise<void> {
    const [first] = await AccountSelector.candidates(host, AccountSelector.NO_TAB);
    const owner = first ?? Accounts.anonymous(host);
    const here = Bookmarks.inOrder(await Settings.load()).filter(([, b]) => b.host === host.host);
    const times = await Promise.all(here.map(([key]) => checkTimes.get(owner, key)));
    const due = here
      .map(([, bookmark], index) => ({ bookmark, checkedAt: times[index] ?? 0 }))
      .filter(({ checkedAt }) => all || Date.now() - checkedAt > CHECK_EVERY_MS)
      .sort((a, b) => a.checkedAt - b.checkedAt);
    for (const { bookmark } of all ? due : due.slice(0, MAX_CHECKS_AT_ONCE)) {
      const { remaining = Infinity } = await RateLimits.current(owner);
      if (remaining <= SPARE_REQUESTS) {
        return;
      }
      const current = await lookUp(bookmark);
      if (current) {
        await follow(bookmark, current);
        await VisitHistory.follow(bookmark, current);
      }
      await checkTimes.set(owner, Identities.key(current ?? bookmark), Date.now());
    }
  }

  /** An old name redirects until another repository takes it. Then only the id leads there. */
  async function lookUp(bookmark: Jump.Bookmark): Promise<Jump.Identified | undefined> {
    const named = await ask(bookmark, "name");
    return !bookmark.id || named?.id === bookmark.id ? named : ask(bookmark, "id");
  }

  async function ask(bookmark: Jump.Bookmark, by: "name" | "id") {
    try {
      const askHost = bookmark.provider === "github" ? askGitHub : askGitLab;
      return await AccountSelector.read(bookmark, AccountSelector.NO_TAB, (acting) =>
        askHost(acting, by),
      );
    } catch (error) {
      // Deleted or out of this account's reach: the bookmark stays as it is.
      if (ApiError.is(error, "not-found", "sso", "app-blocked", "missing-permission", "refused")) {
        return undefined;
      }
      throw error;
    }
  }

  async function askGitHub(bookmark: WithAccount<Jump.Bookmark>, by: "name" | "id") {
    const { owner, repo, id } = bookmark;
    const server = Places.server(bookmark);
    // The route by id is where GitHub redirects old names, but its specification leaves it out.
    const { data } = await (by === "id"
      ? Transport.send(
          { host: server, route: "GET /repositories/{id}", parameters: { id } },
          bookmark,
        )
      : Transport.client(bookmark).request("GET /repos/{owner}/{repo}", { owner, repo }));
    const found = data as Api.Schemas["full-repository"];
    return Identities.fromName(server, found.full_name, Number(found.id));
  }

  async function askGitLab(bookmark: WithAccount<Jump.Bookmark>, by: "name" | "id") {
    const id = by === "id" ? String(bookmark.id) : Places.project(bookmark);
    const { data } = await Transport.client(bookmark).request("GET /projects/{id}", { id });
    return Identities.fromName(bookmark, data.path_with_namespace, data.id);
  }
}
