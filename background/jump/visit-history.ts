/**
 * The repositories used on this device. Quick jump lists the recent ones, and ranks matches by use.
 */
namespace Gangway.VisitHistory {
  const KEY = "visits";
  const MAX_VISITS = 500;
  /** Pages of one repository that are visited within this time count as one use. */
  const ONE_VISIT_MS = 10 * 60_000;

  const isVisit = Shape.object({
    provider: Shape.oneOf(...(Object.keys(Providers.ALL) as Provider[])),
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

  /** Records nothing if `tab` is in a private window. */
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
      const uses = (before ? RepositoryIndex.recentUses(before, now) : 0) + (isSameVisit ? 0 : 1);
      // A name without an id may be typed or out of date, so prefer the stored one.
      const named = repository.id ? repository : (before ?? repository);
      const others = visits.filter((visit) => !isReplaced(visit, repository));
      return [{ ...Identities.of(named, named.id), uses, usedAt: now }, ...others].slice(
        0,
        MAX_VISITS,
      );
    });
  }

  export function applyRename(former: Jump.Identified, current: Jump.Identified): Promise<void> {
    return change((visits) =>
      visits.map((visit) => (Identities.isSame(visit, former) ? { ...visit, ...current } : visit)),
    );
  }

  /** Also clears the caches, because they show which repositories were visited. */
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

  /** Also true when another repository has taken the visited one's name. */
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
