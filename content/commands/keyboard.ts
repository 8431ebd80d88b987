/** Runs commands by their shortcuts, on every page of the site. */
namespace Gangway.Keyboard {
  interface Binding {
    id: Shortcuts.Id;
    /** By default, on every page of the site. */
    appliesTo?(page: Page | null): boolean;
    run: Commands.Command["run"];
  }

  /** Adds a command that `Shortcuts` lists, under its title and switch there. */
  export function add({ id, appliesTo = () => true, run }: Binding): void {
    function isAvailable(page: Page | null): boolean {
      const settings = Tab.settings.value;
      return settings !== undefined && Shortcuts.isOn(id, settings) && appliesTo(page);
    }
    Commands.add({ id, title: Shortcuts.ALL[id].title, isAvailable, run });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const settings = Tab.settings.value;
    if (!settings || !event.isTrusted || event.repeat || Dom.isTyping(event)) {
      return;
    }
    const chord = Shortcuts.fromEvent(event);
    const bound = Shortcuts.IDS.filter((id) => Shortcuts.chordOf(id, settings) === chord);
    if (chord && Tab.isAlive() && bound.some(Commands.run)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  function showHelp(): void {
    const available = Commands.available()
      .map(({ id }) => id)
      .join();
    FrameDialog.open({
      name: "shortcuts",
      title: "Keyboard shortcuts",
      parameters: { available },
      width: 480,
      height: 520,
    });
  }

  add({ id: "shortcut-help", run: showHelp });
  addEventListener("keydown", onKeyDown, { capture: true, signal: Tab.signal });
}
