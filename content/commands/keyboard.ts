/** Runs commands by their shortcuts, on every page of the site. */
namespace Gangway.Keyboard {
  let settings: Settings.Values | undefined;

  /** Adds a command that `Shortcuts` lists, under its title and switch there. */
  export function add(
    id: Shortcuts.Id,
    applies: (page: Page | null) => unknown,
    run: Commands.Command["run"],
  ): void {
    const isAvailable = (page: Page | null) =>
      Boolean(settings && Shortcuts.isOn(id, settings) && applies(page));
    Commands.add({ id, title: Shortcuts.ALL[id][0], isAvailable, run });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const chord = event.isTrusted && !event.repeat && !Dom.isTyping(event) && Chords.of(event);
    const isBound = (id: Shortcuts.Id) => settings && Shortcuts.chordOf(id, settings) === chord;
    if (chord && Tab.isAlive() && Shortcuts.IDS.filter(isBound).some(Commands.run)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  function showHelp(): void {
    const available = String(Commands.available().map(({ id }) => id));
    FrameDialog.open({
      name: "shortcuts",
      title: "Keyboard shortcuts",
      parameters: { available },
      width: 480,
      height: 520,
    });
  }

  add("shortcut-help", () => true, showHelp);
  Tab.watchSettings((current) => {
    settings = current;
  });
  addEventListener("keydown", onKeyDown, { capture: true, signal: Tab.signal });
}
