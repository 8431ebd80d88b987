/** The popup's tabs. Each tab's file adds itself here as it loads. */
namespace Gangway.Tabs {
  export interface Tab {
    /** `popup.html#id` opens on it. */
    id: string;
    title: string;
    icon: Dom.IconName;
    order: number;
    /** Fills the empty panel each time the tab is shown. `signal` aborts when it is left. */
    show(panel: HTMLElement, signal: AbortSignal): void;
  }

  const tabs: Tab[] = [];
  const counters = new Map<string, HTMLElement>();
  const tablist = document.querySelector("#tabs") as HTMLElement;
  let shown: { id: string; controller: AbortController } | undefined;

  export function add(tab: Tab): void {
    tabs.push(tab);
    tabs.sort((a, b) => a.order - b.order);
    counters.set(tab.id, Dom.el("span", { class: "counter" }));
  }

  /** Shows a number beside the tab's title; none for 0. */
  export function setCount(id: string, count: number): void {
    counters.get(id)?.replaceChildren(count > 0 ? String(count) : "");
  }

  export function select(id: string): void {
    const tab = tabs.find((one) => one.id === id) ?? tabs[0];
    if (!tab || tab.id === shown?.id) {
      return;
    }
    shown?.controller.abort();
    shown = { id: tab.id, controller: new AbortController() };
    for (const button of tablist.querySelectorAll("button")) {
      const isSelected = button.id === `tab-${tab.id}`;
      button.ariaSelected = String(isSelected);
      button.tabIndex = isSelected ? 0 : -1;
    }
    const panel = Dom.el("div", {
      role: "tabpanel",
      "aria-labelledby": `tab-${tab.id}`,
      "data-tab": tab.id,
    });
    document.querySelector("#panels")?.replaceChildren(panel);
    tab.show(panel, shown.controller.signal);
  }

  export function start(): void {
    Dom.fill(tablist, ...tabs.map(buttonOf));
    tablist.addEventListener("keydown", moveByKey);
    select(location.hash.slice(1));
  }

  function buttonOf({ id, title, icon }: Tab): HTMLElement {
    const attributes = { id: `tab-${id}`, type: "button", role: "tab", onclick: () => select(id) };
    return Dom.el("button", attributes, Dom.icon(icon), title, counters.get(id));
  }

  function moveByKey(event: KeyboardEvent): void {
    const at = tabs.findIndex(({ id }) => id === shown?.id);
    const index = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    const next = index !== undefined && tabs.at(index % tabs.length);
    if (next) {
      event.preventDefault();
      select(next.id);
      document.getElementById(`tab-${next.id}`)?.focus();
    }
  }
}
