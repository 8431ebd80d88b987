/** The Open tab: the page's IDEs for an address, and the finder for any other text. */
namespace Gangway.OpenTab {
  interface Pane {
    element: HTMLElement;
    /** Takes the keys of the paste box until `signal` aborts. */
    attach(signal: AbortSignal): void;
  }

  const COMBOBOX_ATTRIBUTES = [
    "role",
    "aria-autocomplete",
    "aria-controls",
    "aria-expanded",
    "aria-activedescendant",
  ];

  async function show(panel: HTMLElement, signal: AbortSignal): Promise<void> {
    const ides = await IdePane.create();
    if (signal.aborted) {
      return;
    }
    let shown: { pane: Pane; controller: AbortController } | undefined;
    signal.addEventListener("abort", () => {
      shown?.controller.abort();
      for (const name of COMBOBOX_ATTRIBUTES) {
        Subject.input.removeAttribute(name);
      }
    });
    Subject.watch((state) => {
      const pane = FinderPane.update(state) ?? ides;
      if (pane === ides) {
        ides.update(state);
      }
      if (pane !== shown?.pane) {
        shown?.controller.abort();
        shown = { pane, controller: new AbortController() };
        Dom.fill(panel, pane.element);
        pane.attach(shown.controller.signal);
      }
    }, signal);
  }

  Tabs.add("open", show);
}
