/** The Open tab: the same IDEs as in the page, for the address in the paste box. */
namespace Gangway.OpenTab {
  async function open({ place, facts, tabId }: Subject.State, targetId: string): Promise<void> {
    try {
      if (place) {
        await Messages.send("ide.open", { place, facts, targetId, tabId });
        await Popup.finish();
      }
    } catch (error) {
      Popup.notify(Views.failure(ApiError.factsOf(error)));
    }
  }

  async function shortcutLine(): Promise<HTMLElement> {
    const commands = await chrome.commands.getAll();
    const keys = commands.find(({ name }) => name === "_execute_action")?.shortcut;
    return Dom.el(
      "p",
      { class: "small" },
      keys ? Dom.el("kbd", {}, keys) : "No shortcut",
      " opens this popup. ",
      Views.button("Change shortcut", BrowserShortcuts.open, "gw-small"),
    );
  }

  async function show(panel: HTMLElement, signal: AbortSignal): Promise<void> {
    let current: Subject.State;
    const list = new IdeList(({ target }, _, event) => {
      event.preventDefault();
      open(current, target.id);
    });
    const [clicks, shortcut] = await Promise.all([Clicks.load(), shortcutLine()]);
    if (signal.aborted) {
      return;
    }
    const text = "Paste a repository, file, pull request or commit to open it in an IDE.";
    const blank = Views.blank("codespaces", text, shortcut);
    list.listbox.controlFrom(Subject.input, signal);
    addEventListener("keydown", (event) => list.handleSlash(event), { signal });
    Subject.watch((state) => {
      const { place, settings, facts } = state;
      current = state;
      list.show(place ? Offers.forPlace(place, settings, facts, clicks) : []);
      const content = place ? list.element : blank;
      if (!content.isConnected) {
        Dom.fill(panel, content);
      }
    }, signal);
  }

  Tabs.add({ id: "open", title: "Open", icon: "codespaces", order: 10, show });
}
