/** Quick jump in a frame over a page. It also lists the commands that the page's content script offers. */
namespace Gangway.JumpFrame {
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
    const view = new JumpView(input, surface, commandsIn(parameters));
    document.querySelector("main")?.append(view.element);
    view.model.setPage(parameters.page ? JSON.parse(parameters.page) : undefined);
    view.attach();
    view.setText(input.value);
    input.addEventListener("input", () => view.setText(input.value));
    if (earlyEnter) {
      view.handleKey(earlyEnter);
    }
  }

  function start(): void {
    const input = document.querySelector("#query") as HTMLInputElement;
    const untilStarted = new AbortController();
    let earlyEnter: KeyboardEvent | undefined;
    const rememberEnter = (event: KeyboardEvent) => {
      earlyEnter = event.key === "Enter" ? event : undefined;
    };
    // The user may press Enter before the worker has started and accepted this frame.
    input.addEventListener("keydown", rememberEnter, { signal: untilStarted.signal });
    input.focus();
    Framed.start((parameters) => {
      untilStarted.abort();
      show(input, parameters, earlyEnter);
    });
  }

  document.addEventListener("DOMContentLoaded", start);
}
