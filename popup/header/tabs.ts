/**
 * The popup's tabs. Each has a folder named for its id, and `popup.html#id` opens on it.
 *
 * Without `#id`, the popup opens on the Open tab if there is a repository to open in an IDE, and
 * otherwise on the tab that the user last chose. A tab whose feature is off isn't offered.
 */
namespace Gangway.Tabs {
  const TABS = [
    { id: "open", title: "Open", icon: "codespaces" },
    { id: "inbox", title: "Inbox", icon: "inbox" },
    { id: "work", title: "Work", icon: "git-pull-request" },
    { id: "actions", title: "Actions", icon: "play" },
    { id: "repo", title: "Repo", icon: "repo" },
  ] as const;

  type Tab = (typeof TABS)[number];
  type Id = Tab["id"];
  /** Fills a new panel each time the tab is shown. `signal` aborts when it is left. */
  type Show = (panel: HTMLElement, signal: AbortSignal) => void;

  const IS_ON: Record<Id, (settings: Settings.Values) => boolean> = {
    open: (settings) => settings.featureOpenInIde || settings.featureQuickJump,
    inbox: (settings) => settings.featureInbox,
    work: (settings) => settings.featureWork,
    actions: (settings) => settings.featureRuns,
    repo: (settings) => settings.featureRepositoryInfo,
  };

  /** In `storage.local`. */
  const LAST_TAB_KEY = "popupTab";

  const showFunctions = new Map<Id, Show>();
  const buttons = new Map(TABS.map((tab) => [tab.id, tabButton(tab)]));
  const tablist = document.querySelector("#tabs") as HTMLElement;
  const panels = document.querySelector("#panels") as HTMLElement;
  let offered: Id[] = [];
  let shown: { id: Id; panel: HTMLElement; controller: AbortController } | undefined;
  /** The tab is shown only because the user chose it last time. */
  let isRestored = false;

  /** A tab's file calls this as it loads. */
  export function add(id: Id, show: Show): void {
    showFunctions.set(id, show);
  }

  /** The tabs whose features are on, from left to right. */
  export function list(): { id: Id; title: string }[] {
    return offered.map((id) => ({ id, title: titleOf(id)?.textContent ?? "" }));
  }

  export function current(): Id | undefined {
    return shown?.id;
  }

  /** Shows a number beside the tab's title; none for 0. */
  export function setCount(id: Id, count: number): void {
    const counter = buttons.get(id)?.querySelector(".counter");
    counter?.replaceChildren(count > 0 ? String(count) : "");
  }

  export function select(id: Id): void {
    if (id === shown?.id) {
      return;
    }
    shown?.controller.abort();
    const panel = Dom.el("div", { "data-tab": id, tabindex: -1 });
    shown = { id, panel, controller: new AbortController() };
    isRestored = false;
    panels.replaceChildren(panel);
    markSelected();
    const { signal } = shown.controller;
    LazyFiles.load(id).then(
      () => signal.aborted || showFunctions.get(id)?.(panel, signal),
      (error) => Dom.fill(panel, Views.failure(ApiError.infoOf(error))),
    );
  }

  /** Selects a tab because the user asked for it, and remembers it. */
  export function choose(id: Id): void {
    select(id);
    isRestored = false;
    chrome.storage.local.set({ [LAST_TAB_KEY]: id });
  }

  /** The Open tab is used from the text box. The other tabs have one-letter keys. */
  export function focusContent(): void {
    (shown && shown.id !== "open" ? shown.panel : AddressBox.input).focus();
  }

  /** `addressBoxStarted` resolves when the settings and the current page are known. */
  export async function start(addressBoxStarted: Promise<void>): Promise<void> {
    const linked = TABS.find(({ id }) => `#${id}` === location.hash)?.id;
    // Load the most likely tab while the settings are read. `select` reports a failure.
    LazyFiles.load(linked ?? "open").catch(ApiError.ignore);
    // Text may have been typed before the scripts loaded.
    let hasTyped = AddressBox.input.value !== "";
    AddressBox.input.addEventListener("input", () => {
      hasTyped = true;
      leaveForText();
    });
    if (linked && linked !== "open" && !hasTyped) {
      AddressBox.input.blur();
    }
    tablist.addEventListener("keydown", moveByKey);
    const [stored] = await Promise.all([chrome.storage.local.get(LAST_TAB_KEY), addressBoxStarted]);

    AddressBox.watch((state) => {
      showBar(state);
      if (shown && offered.includes(shown.id)) {
        return;
      }
      const hasSomethingToOpen = state.text !== "" && state.settings.featureOpenInIde;
      const usual = hasSomethingToOpen ? "open" : stored[LAST_TAB_KEY];
      showFirstOf([linked, usual], state.settings);
      isRestored = shown?.id !== linked;
      if (hasTyped) {
        leaveForText();
      } else {
        focusContent();
      }
    });
  }

  function showFirstOf(wanted: unknown[], settings: Settings.Values): void {
    const id = [...wanted, ...offered].find((one): one is Id => offered.includes(one as Id));
    if (id) {
      select(id);
      return;
    }
    shown?.controller.abort();
    shown = undefined;
    const text = hasDownloadButtons(settings)
      ? "Paste an address above, then use the button beside it."
      : "All of the popup's features are turned off.";
    const openFeatures = () => Messages.send("options.open", { section: "features" });
    const button = Views.button("Choose features", openFeatures, "gw-small");
    Dom.fill(panels, Views.blank("checklist", text, button));
  }

  /** The inbox ignores the text box, and a user who types at once is looking for a repository. */
  function leaveForText(): void {
    const isInTheWay = shown?.id === "inbox" || isRestored;
    if (isInTheWay && AddressBox.input.value && offered.includes("open")) {
      select("open");
    }
  }

  function hasDownloadButtons(settings: Settings.Values): boolean {
    return settings.featureDownloads || settings.featureAsText;
  }

  function showBar({ settings, place }: AddressBox.State): void {
    offered = TABS.map(({ id }) => id).filter((id) => IS_ON[id](settings));
    for (const [id, button] of buttons) {
      const key = offered.indexOf(id) + 1;
      button.hidden = key === 0;
      button.title = `Alt+${key}`;
      button.ariaKeyShortcuts = `Alt+${key}`;
    }
    const { runsPage } = Providers.of(place ?? Hosts.GITHUB).labels;
    titleOf("actions")?.replaceChildren(runsPage.charAt(0).toUpperCase() + runsPage.slice(1));
    if (!tablist.hasChildNodes()) {
      tablist.append(...buttons.values());
    }
    tablist.hidden = offered.length < 2;
    const usesAddress = offered.some((id) => id !== "inbox") || hasDownloadButtons(settings);
    document.body.classList.toggle("without-address", !usesAddress);
    markSelected();
  }

  function markSelected(): void {
    for (const [id, button] of buttons) {
      button.ariaSelected = String(id === shown?.id);
      button.tabIndex = id === shown?.id ? 0 : -1;
    }
    shown?.panel.setAttribute("role", tablist.hidden ? "region" : "tabpanel");
    shown?.panel.setAttribute("aria-labelledby", `tab-${shown.id}`);
  }

  function tabButton({ id, title, icon }: Tab): HTMLElement {
    const attributes = { id: `tab-${id}`, type: "button", role: "tab", onclick: () => choose(id) };
    return Dom.el(
      "button",
      attributes,
      Dom.icon(icon),
      Dom.el("span", { class: "tab-title" }, title),
      Dom.el("span", { class: "counter" }),
    );
  }

  function titleOf(id: Id): Element | null | undefined {
    return buttons.get(id)?.querySelector(".tab-title");
  }

  function moveByKey(event: KeyboardEvent): void {
    const at = shown ? offered.indexOf(shown.id) : -1;
    const index = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = index !== undefined && offered.at(index % offered.length);
    if (next) {
      event.preventDefault();
      choose(next);
      buttons.get(next)?.focus();
    }
  }
}
