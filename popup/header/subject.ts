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

  const listeners = new Set<(state: State) => void>();
  let state: State | undefined;

  /** Calls `listener` now, and whenever the text or the settings change, until `signal` aborts. */
  export function watch(listener: (state: State) => void, signal?: AbortSignal): void {
    listeners.add(listener);
    signal?.addEventListener("abort", () => listeners.delete(listener));
    if (state) {
      listener(state);
    }
  }

  export function setText(text: string): void {
    input.value = text;
    if (state) {
      publish(read(text, state.settings, state.tabId));
    }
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
      input.value = isFromTab ? RepoUrl.format(tabPlace) : (given ?? "");
      input.select();
    }
    publish(read(input.value, settings, tabId));
    input.addEventListener(
      "input",
      () => state && publish(read(input.value, state.settings, tabId)),
    );
    Settings.onChange((changed) => state && publish(withSettings(state, changed)));
    if (isFromTab && tabId !== undefined) {
      askPage(tabId, input.value);
    }
  }

  /** The page knows the true ref. A busy page answers late, so nothing waits for this. */
  async function askPage(tabId: number, text: string): Promise<void> {
    const described = await TabMessages.send(tabId, "page.describe", undefined);
    if (described && state?.text === text) {
      publish({ ...state, ...described });
    }
  }

  function withSettings(before: State, settings: Settings.Values): State {
    return before.place ? { ...before, settings } : read(before.text, settings, before.tabId);
  }

  function read(text: string, settings: Settings.Values, tabId: number | undefined): State {
    return { text, place: RepoUrl.parse(text, Hosts.added(settings)), facts: {}, settings, tabId };
  }

  function publish(next: State): void {
    state = next;
    for (const listener of [...listeners]) {
      listener(next);
    }
  }
}
