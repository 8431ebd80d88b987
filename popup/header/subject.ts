/** The place that the popup is about: the active tab's, until something else is pasted. */
namespace Gangway.Subject {
  export interface State {
    text: string;
    place: Place | null;
    facts: PageFacts;
    settings: Settings.Values;
    /** The tab under the popup. */
    tabId?: number;
  }

  export const input = document.querySelector("#address") as HTMLInputElement;

  const current = new Observable<State>();

  /** Calls `listener` now, and whenever the text or the settings change, until `signal` aborts. */
  export function watch(listener: (state: State) => void, signal?: AbortSignal): void {
    current.watch(listener, signal);
  }

  export function setText(text: string): void {
    input.value = text;
    readInput();
  }

  export async function start(): Promise<void> {
    const [settings, [tab]] = await Promise.all([
      Settings.load(),
      chrome.tabs.query({ active: true, lastFocusedWindow: true }),
    ]);
    const isOwnTab = tab?.url?.startsWith(location.origin);
    const tabId = isOwnTab ? undefined : tab?.id;
    const tabPlace = RepoUrl.fromUrl(tab?.url ?? "", Hosts.added(settings));
    const given = new URLSearchParams(location.search).get("url");
    const isFromTab = !input.value && given === null && tabPlace;
    if (!input.value) {
      // A place is only the head of a comparison.
      const comparison =
        DownloadModes.readComparison(tab?.url ?? "", Hosts.added(settings)) && tab?.url;
      input.value = isFromTab ? (comparison ?? RepoUrl.format(tabPlace)) : (given ?? "");
      input.select();
    }
    current.set(read(input.value, settings, tabId));
    input.addEventListener("input", readInput);
    Settings.onChange((changed) => update((state) => withSettings(state, changed)));
    if (isFromTab && tabId !== undefined) {
      askPage(tabId, input.value);
    }
  }

  /** The page knows the true ref. A busy page answers late, so nothing waits for this. */
  async function askPage(tabId: number, text: string): Promise<void> {
    const described = await Messages.sendToTab(tabId, "page.describe", undefined);
    if (described && current.value?.text === text) {
      update((state) => ({ ...state, ...described }));
    }
  }

  function withSettings(before: State, settings: Settings.Values): State {
    return before.place ? { ...before, settings } : read(before.text, settings, before.tabId);
  }

  function read(text: string, settings: Settings.Values, tabId: number | undefined): State {
    return { text, place: RepoUrl.read(text, Hosts.added(settings)), facts: {}, settings, tabId };
  }

  function readInput(): void {
    update(({ settings, tabId }) => read(input.value, settings, tabId));
  }

  function update(change: (state: State) => State): void {
    if (current.value) {
      current.set(change(current.value));
    }
  }
}
