/**
 * Adds and removes bookmarks for every surface, and keeps their names up to date.
 *
 * Repositories get renamed and transferred. So each bookmark is looked up on its host at most once
 * a day, a few at a time, when the user types in quick jump.
 */
namespace Gangway.BookmarkService {
  const LOCK = "bookmarks";
  const CHECK_EVERY_MS = 86_400_000;
  const MAX_CHECKS_AT_ONCE = 5;
  /**
   * Checks stop when this little of the rate limit is left, to keep it for the user's own actions.
   */
  const RESERVED_REQUESTS = 30;

  type LookUp = (
    bookmark: WithAccount<Jump.Bookmark>,
    by: "name" | "id",
  ) => Promise<Jump.Identified>;
  const LOOK_UPS: Record<Provider, LookUp> = { github: lookUpOnGitHub, gitlab: lookUpOnGitLab };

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

  /** Updates the bookmark of `former`, which may match only by id, to the host's `current` name. */
  export function applyRename(former: Jump.Identified, current: Jump.Identified): Promise<void> {
    const identity = Identities.of(current, current.id);
    return navigator.locks.request(LOCK, async () =>
      Bookmarks.applyRename(await Settings.load(), former, identity),
    );
  }

  /** Looks up a few of the bookmarks that weren't checked today, or `all` of them. */
  export function check(host: Host, all: boolean): Promise<void> {
    return navigator.locks.request(`${LOCK} of ${host.host}`, () => checkDue(host, all));
  }

  async function checkDue(host: Host, all: boolean): Promise<void> {
    const [first] = await AccountSelector.candidates(host, AccountSelector.NO_TAB);
    const account = first ?? Accounts.anonymous(host);
    const bookmarks = Bookmarks.inOrder(await Settings.load()).filter(
      ([, b]) => b.host === host.host,
    );
    const times = await Promise.all(bookmarks.map(([key]) => checkTimes.get(account, key)));
    const due = bookmarks
      .map(([, bookmark], index) => ({ bookmark, checkedAt: times[index] ?? 0 }))
      .filter(({ checkedAt }) => all || Date.now() - checkedAt > CHECK_EVERY_MS)
      .sort((a, b) => a.checkedAt - b.checkedAt);
    for (const { bookmark } of all ? due : due.slice(0, MAX_CHECKS_AT_ONCE)) {
      const { remaining = Infinity } = await RateLimits.current(account);
      if (remaining <= RESERVED_REQUESTS) {
        return;
      }
      const current = await lookUp(bookmark);
      if (current) {
        await applyRename(bookmark, current);
        await VisitHistory.applyRename(bookmark, current);
      }
      await checkTimes.set(account, Identities.key(current ?? bookmark), Date.now());
    }
  }

  /** An old name redirects until another repository takes it. Then only the id finds it. */
  async function lookUp(bookmark: Jump.Bookmark): Promise<Jump.Identified | undefined> {
    const named = await lookUpBy(bookmark, "name");
    return !bookmark.id || named?.id === bookmark.id ? named : lookUpBy(bookmark, "id");
  }

  async function lookUpBy(bookmark: Jump.Bookmark, by: "name" | "id") {
    try {
      return await AccountSelector.read(bookmark, AccountSelector.NO_TAB, (withAccount) =>
        LOOK_UPS[bookmark.provider](withAccount, by),
      );
    } catch (error) {
      // The repository was deleted, or this account can't see it. Leave the bookmark as it is.
      if (ApiError.is(error, "not-found", "sso", "app-blocked", "missing-permission", "refused")) {
        return undefined;
      }
      throw error;
    }
  }

  async function lookUpOnGitHub(bookmark: WithAccount<Jump.Bookmark>, by: "name" | "id") {
    const { owner, repo, id } = bookmark;
    const server = Places.server(bookmark);
    // The route by id works but isn't in GitHub's specification, so the typed client lacks it.
    // https://github.com/octokit/octokit.js/issues/163
    const { data } = await (by === "id"
      ? Transport.send(
          { host: server, route: "GET /repositories/{id}", parameters: { id } },
          bookmark,
        )
      : Transport.client(bookmark).request("GET /repos/{owner}/{repo}", { owner, repo }));
    const found = data as Api.Schemas["full-repository"];
    return Identities.fromName(server, found.full_name, Number(found.id));
  }

  async function lookUpOnGitLab(bookmark: WithAccount<Jump.Bookmark>, by: "name" | "id") {
    const id = by === "id" ? String(bookmark.id) : Places.project(bookmark);
    const { data } = await Transport.client(bookmark).request("GET /projects/{id}", { id });
    return Identities.fromName(bookmark, data.path_with_namespace, data.id);
  }
}
