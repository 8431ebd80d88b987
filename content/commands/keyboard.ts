/** Runs commands by their shortcuts, on every page of the site. */
namespace Gangway.Keyboard {
  let settings: Settings.Values | undefined;

  /** Adds a command that `Shortcuts` lists, under its title and switch there. */
  export function addCommand(
    id: Shortcuts.Id,
    applies: (page: Page | null) => unknown,
    run: Commands.Command["run"],
  ): void {
    const isAvailable = (page: Page | null) =>
      Boolean(settings && Shortcuts.isOn(id, settings) && applies(page));
    Commands.add({ id, title: Shortcuts.ALL[id][0], isAvailable, run });
  }

  function onKeyDown(event: KeyboardEvent): void {
    // The file view keeps the focus in a text area that only says it is read-only.
    const isTyping = Dom.isTyping(event) && (event.target as Element).ariaReadOnly !== "true";
    const chord = event.isTrusted && !event.repeat && !isTyping && Chords.of(event);
    const bound = Shortcuts.IDS.filter(
      (id) => chord && settings && Shortcuts.chordOf(id, settings) === chord,
    );
    if (bound.some((id) => Tab.isAlive() && Commands.run(id))) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }

  Tab.watchSettings((current) => {
    settings = current;
  });
  addEventListener("keydown", onKeyDown, { capture: true, signal: Tab.signal });
}
