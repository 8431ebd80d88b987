/** The repositories used on this device, for the finder to offer and to rank by. */
namespace Gangway.VisitHistory {
  const KEY = "visits";
  const MOST = 500;
  /** Going from page to page of a repository is one use. */
  const ONE_VISIT_MS = 10 * 60_000;

  const isVisit = Shape.object({
    provider: Shape.oneOf("github", "gitlab"),
    host: Shape.text,
    owner: Shape.text,
    repo: Shape.text,
    id: Shape.count,
    uses: Shape.count,
    usedAt: Shape.count,
  });

  /** The latest comes first. */
  export async function load(): Promise<Jump.Visit[]> {
    const { [KEY]: stored } = await chrome.storage.local.get(KEY);
    return Array.isArray(stored) ? stored.filter(isVisit) : [];
  }

  /** `tab` is where it happened. */
  export async function record(
    repository: Jump.Identified,
    how: "visited" | "chosen",
    tab?: chrome.tabs.Tab,
  ): Promise<void> {
    if (await Incognito.isPrivateWindow(tab)) {
      return;
    }
    await change((visits) => {
      const now = Date.now();
      const before = visits.find((visit) => Identities.isSame(visit, repository));
      const isSameVisit = how === "visited" && before && now - before.usedAt < ONE_VISIT_MS;
      const uses = (before ? Frecency.of(before, now) : 0) + (isSameVisit ? 0 : 1);
      // Only a name that came with its id is the host's own spelling, and sure to be current.
      const named = repository.id ? repository : (before ?? repository);
      const others = visits.filter((visit) => !isReplaced(visit, repository));
      return [{ ...Identities.of(named, named.id), uses, usedAt: now }, ...others].slice(0, MOST);
    });
  }

  export function follow(former: Jump.Identified, current: Jump.Identified): Promise<void> {
    return change((visits) =>
      visits.map((visit) => (Identities.isSame(visit, former) ? { ...visit, ...current } : visit)),
    );
  }

  /** The caches name the same repositories, so they go too. */
  export async function clear(): Promise<void> {
    await navigator.locks.request(KEY, () => chrome.storage.local.remove(KEY));
    await HistoryCache.clearAll();
  }

  /** Another device may have switched history off while this browser was closed. */
  async function clearIfOff(): Promise<void> {
    if (!(await Settings.load()).keepHistory) {
      await clear();
    }
  }

  /** A name that another repository has taken no longer leads to the one that was visited. */
  function isReplaced(visit: Jump.Visit, by: Jump.Identified): boolean {
    return Identities.isSame(visit, by) || Places.key(visit) === Places.key(by);
  }

  function change(edit: (visits: Jump.Visit[]) => Jump.Visit[]): Promise<void> {
    return navigator.locks.request(KEY, async () => {
      const [{ keepHistory }, before] = await Promise.all([Settings.load(), load()]);
      const after = keepHistory ? edit(before) : [];
      if (after.length > 0) {
        await chrome.storage.local.set({ [KEY]: after });
      }
    });
  }

  chrome.runtime.onInstalled.addListener(clearIfOff);
  chrome.runtime.onStartup.addListener(clearIfOff);
  chrome.storage.sync.onChanged.addListener(({ keepHistory }) => {
    if (keepHistory?.newValue === false) {
      clear();
    }
  });
}
