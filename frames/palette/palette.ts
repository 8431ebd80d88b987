/** The finder over a page, with the commands that the page's content script offers. */
namespace Gangway.PaletteFrame {
  const isCommandList = Shape.listOf(Shape.object({ id: Shape.text, title: Shape.text }));

  function commandsIn(parameters: Frames.Parameters): Jump.CommandList {
    const listed: unknown = JSON.parse(parameters.commands ?? "[]");
    const commands = isCommandList(listed) ? listed.filter(({ id }) => id !== "palette") : [];
    return (settings) =>
      commands.map(({ id, title }) => {
        return { icon: "command-palette", title, note: shortcutOf(id, settings), command: id };
      });
  }

  function shortcutOf(command: string, settings: Settings.Values): string | undefined {
    const id = Shortcuts.IDS.find((one) => one === command);
    const chord = id && Shortcuts.chordOf(id, settings);
    return chord && Shortcuts.label(chord);
  }

  function show(
    input: HTMLInputElement,
    parameters: Frames.Parameters,
    earlyEnter?: KeyboardEvent,
  ): void {
    const surface = { visitsInNewTab: false, finish: Framed.close };
    const finder = new Finder(input, surface, commandsIn(parameters));
    document.querySelector("main")?.append(finder.element);
    finder.attach();
    finder.setText(input.value);
    input.addEventListener("input", () => finder.setText(input.value));
    if (earlyEnter) {
      finder.handleKey(earlyEnter);
    }
  }

  function start(): void {
    const input = document.querySelector("#query") as HTMLInputElement;
    const isAdmitted = new AbortController();
    let earlyEnter: KeyboardEvent | undefined;
    const keepEnter = (event: KeyboardEvent) => {
      earlyEnter = event.key === "Enter" ? event : undefined;
    };
    // The user may finish typing before the worker has woken.
    input.addEventListener("keydown", keepEnter, { signal: isAdmitted.signal });
    input.focus();
    Framed.start((parameters) => {
      isAdmitted.abort();
      show(input, parameters, earlyEnter);
    });
  }

  document.addEventListener("DOMContentLoaded", start);
}
