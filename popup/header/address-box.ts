/**
 * The popup's text box, and the place that its text describes.
 *
 * The box starts with the address of the active browser tab, or with `?url=`, and the user can
 * paste another. The toolbar and the popup's tabs follow it through `watch`.
 */
namespace Gangway.AddressBox {
  export interface State {
    text: string;
    place: Place | null;
    facts: PageFacts;
    settings: Settings.Values;
    /** The browser tab that the popup was opened on. */
    tabId?: number;
    /** The place that the box started with. It stays when the user types something else. */
    page?: Jump.CurrentPage;
  }

  const ACCEPTED_TEXT_HINT =
    "Paste a GitHub or GitLab link, a clone address or command, or owner/repo.";

  export const input = document.querySelector("#address") as HTMLInputElement;

  const current = new Observable<State>();

  /** Calls `listener` now, and whenever the text or the settings change, until `signal` aborts. */
  export function watch(listener: (state: State) => void, signal?: AbortSignal): void {
    current.watch(listener, signal);
  }

  export function settings(): Settings.Values | undefined {
    return current.value?.settings;
  }

  export function setText(text: string): void {
    input.value = text;
    readInput();
  }

  export async function start(): Promise<void> {
    watch(showSummary);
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
      // Keep a comparison's own URL, because its `Place` describes only the head branch.
      const comparison =
        DownloadModes.readComparison(tab?.url ?? "", Hosts.added(settings)) && tab?.url;
      input.value = isFromTab ? (comparison ?? RepoUrl.format(tabPlace)) : (given ?? "");
      input.select();
    }
    const first = read(input.value, settings, tabId);
    const startPlace = first.place ?? tabPlace;
    current.set({ ...first, page: startPlace ? { place: startPlace, facts: {} } : undefined });
    input.addEventListener("input", readInput);
    Settings.onChange((changed) => update((state) => withSettings(state, changed)));
    if (isFromTab && tabId !== undefined) {
      askPage(tabId, input.value);
    }
  }

  /**
   * Only the page knows where a ref with a "/" ends. It may answer late, so nothing waits for it.
   */
  async function askPage(tabId: number, text: string): Promise<void> {
    const described = await Messages.sendToTab(tabId, "page.describe", undefined);
    if (described) {
      update((state) => ({ ...state, ...(state.text === text && described), page: described }));
    }
  }

  function withSettings(before: State, settings: Settings.Values): State {
    return before.place
      ? { ...before, settings }
      : { ...before, ...read(before.text, settings, before.tabId) };
  }

  function read(text: string, settings: Settings.Values, tabId: number | undefined): State {
    return { text, place: RepoUrl.read(text, Hosts.added(settings)), facts: {}, settings, tabId };
  }

  function readInput(): void {
    update((state) => ({ ...state, ...read(input.value, state.settings, state.tabId) }));
  }

  function update(change: (state: State) => State): void {
    if (current.value) {
      current.set(change(current.value));
    }
  }

  /** Fills the line below the box, which says how the text was understood. */
  function showSummary(state: State): void {
    const { place, settings } = state;
    input.placeholder = settings.featureQuickJump
      ? "Find a repository, or paste an address"
      : "Paste a repository's address";
    const line = document.querySelector("#address-summary") as HTMLElement;
    Dom.fill(line, ...(place ? summaryParts(place) : hint(state)));
  }

  function hint(state: State): Dom.Child[] {
    const { text, settings } = state;
    const server = UnknownAddress.possibleServer(text, Hosts.all(settings));
    if (server) {
      const question = Dom.el("span", {}, `Is ${server.host} a GitHub or GitLab server?`);
      return [question, addServerButton(server.address)];
    }
    const { kind, words } = JumpQuery.read(text, []);
    if (kind === "empty") {
      return ["No repository yet. Press ? to see the keyboard shortcuts."];
    }
    const fallback = `Not a repository address. ${ACCEPTED_TEXT_HINT}`;
    return [
      UnknownAddress.reason(text) ?? (kind === "words" ? hintForWords(words, state) : fallback),
    ];
  }

  function hintForWords(words: string, { page, settings }: State): string {
    const isNamed = ({ name }: Target) => name.toLowerCase() === words.toLowerCase();
    const ide = !page && settings.featureOpenInIde && Catalog.TARGETS.find(isNamed);
    if (ide) {
      return `To open a repository in ${ide.name}, paste its address here first.`;
    }
    return settings.featureQuickJump
      ? "Finding by name. Paste a GitHub or GitLab link, or owner/repo."
      : ACCEPTED_TEXT_HINT;
  }

  /**
   * Leads to the settings, because the prompt for the permission doesn't work well from a popup.
   * https://github.com/bethylamine/soupcan/pull/122
   */
  export function addServerButton(address: string): HTMLElement {
    const url = `/options/options.html?${new URLSearchParams({ server: address })}#accounts`;
    const label = `Add ${new URL(address).host}`;
    return Views.button(label, () => chrome.tabs.create({ url }), "gw-small primary");
  }

  function summaryParts(place: Place): Dom.Child[] {
    const { host, kind, ref, path, line, pr, commit } = place;
    const name = `${host === Hosts.GITHUB.host ? "" : `${host}/`}${Places.project(place)}`;
    return [
      summaryPart("repo", Dom.el("strong", {}, name)),
      place.isWiki && summaryPart("book", "wiki"),
      ref && summaryPart(place.refKind === "tags" ? "tag" : "git-branch", Places.shortRef(place)),
      path && summaryPart(kind === "blob" ? "file" : "file-directory", path),
      line !== undefined && summaryPart("hash", Places.lineLabel(place)),
      pr !== undefined && summaryPart("git-pull-request", Places.pullLabel(place)),
      commit && summaryPart("git-commit", `commit ${commit.slice(0, 7)}`),
    ];
  }

  function summaryPart(icon: IconName, content: Dom.Child): HTMLElement {
    return Dom.el("span", {}, Dom.icon(icon), content, " ");
  }
}
