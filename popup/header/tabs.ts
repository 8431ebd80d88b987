/** The popup's tabs. Each has a folder named for its id, and `popup.html#id` opens on it. */
namespace Gangway.Tabs {
  const TABS = [
    { id: "open", title: "Open", icon: "codespaces" },
    { id: "inbox", title: "Inbox", icon: "inbox" },
    { id: "work", title: "Work", icon: "git-pull-request" },
    { id: "actions", title: "Actions", icon: "play" },
    { id: "repo", title: "Repo", icon: "repo" },
  ] as const;

  type Tab = (typeof TABS)[number];
  /** Fills a new panel each time the tab is shown. `signal` aborts when it is left. */
  type Show = (panel: HTMLElement, signal: AbortSignal) => void;

  const showFunctions = new Map<Tab["id"], Show>();
  const tablist = document.querySelector("#tabs") as HTMLElement;
  const panels = document.querySelector("#panels") as HTMLElement;
  let shown: { id: Tab["id"]; controller: AbortController } | undefined;

  /** A tab's file calls this as it loads. */
  export function add(id: Tab["id"], show: Show): void {
    showFunctions.set(id, show);
  }

  /** Shows a number beside the tab's title; none for 0. */
  export function setCount(id: Tab["id"], count: number): void {
    tablist.querySelector(`#tab-${id} .counter`)?.replaceChildren(count > 0 ? String(count) : "");
  }

  export function select(id: Tab["id"]): void {
    if (id === shown?.id) {
      return;
    }
    shown?.controller.abort();
    shown = { id, controller: new AbortController() };
    for (const button of tablist.querySelectorAll("button")) {
      const isSelected = button.id === `tab-${id}`;
      button.ariaSelected = String(isSelected);
      button.tabIndex = isSelected ? 0 : -1;
    }
    const attributes = { role: "tabpanel", "aria-labelledby": `tab-${id}`, "data-tab": id };
    const panel = Dom.el("div", attributes);
    panels.replaceChildren(panel);
    const { signal } = shown.controller;
    LazyFiles.load(id).then(
      () => signal.aborted || showFunctions.get(id)?.(panel, signal),
      (error) => Dom.fill(panel, Views.failure(ApiError.infoOf(error))),
    );
  }

  export function start(): void {
    Dom.fill(tablist, ...TABS.map(tabButton));
    tablist.addEventListener("keydown", moveByKey);
    select(TABS.find(({ id }) => `#${id}` === location.hash)?.id ?? "open");
    AddressBox.input.addEventListener("input", leaveInboxForText);
    // Text may have been typed before the scripts loaded.
    leaveInboxForText();
  }

  /** The inbox is the only tab that ignores the address box. */
  function leaveInboxForText(): void {
    if (shown?.id === "inbox" && AddressBox.input.value) {
      select("open");
    }
  }

  function tabButton({ id, title, icon }: Tab): HTMLElement {
    const attributes = { id: `tab-${id}`, type: "button", role: "tab", onclick: () => select(id) };
    return Dom.el(
      "button",
      attributes,
      Dom.icon(icon),
      title,
      Dom.el("span", { class: "counter" }),
    );
  }

  function moveByKey(event: KeyboardEvent): void {
    const at = TABS.findIndex(({ id }) => id === shown?.id);
    const index = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = index !== undefined && TABS.at(index % TABS.length);
    if (next) {
      event.preventDefault();
      select(next.id);
      document.getElementById(`tab-${next.id}`)?.focus();
    }
  }
}
