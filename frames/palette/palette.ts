/** The finder over a page, with the commands that the page's content script offers. */
namespace Gangway.PaletteFrame {
  const isCommandList = Shape.listOf(Shape.object({ id: Shape.text, title: Shape.text }));

  function commandsIn(parameters: URLSearchParams): Jump.CommandList {
    const listed: unknown = JSON.parse(parameters.get("commands") ?? "[]");
    const commands = isCommandList(listed) ? listed.filter(({ id }) => id !== "palette") : [];
    return (settings) =>
      commands.map(({ id, title }) => {
        return { icon: "command-palette", title, note: shortcutOf(id, settings), command: id };
      });
  }

  function shortcutOf(command: string, settings: Settings.Values): string | undefined {
    const id = Shortcuts.IDS.find((one) => one === command);
    const chord = id && Shortcuts.chordOf(id, settings);
    return chord && ChordLabels.text(chord);
  }

  function start(): void {
    const input = document.querySelector("#query") as HTMLInputElement;
    const surface = { visitsInNewTab: false, finish: Framed.close };
    const finder = new Finder(input, surface, commandsIn(Framed.start()));
    document.querySelector("main")?.append(finder.element);
    finder.attach();
    finder.setText(input.value);
    input.addEventListener("input", () => finder.setText(input.value));
    input.focus();
  }

  document.addEventListener("DOMContentLoaded", start);
}
