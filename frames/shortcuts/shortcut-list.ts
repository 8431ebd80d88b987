/** The dialog that lists the user's current shortcuts. */
namespace Gangway.ShortcutList {
  function group(heading: string, ids: Shortcuts.Id[], settings: Settings.Values): Dom.Child {
    const rows = ids.map((id) =>
      Views.row(
        Dom.el("dt", { class: "grow" }, Shortcuts.ALL[id].title),
        Dom.el("dd", {}, Shortcuts.keysElement(Shortcuts.chordOf(id, settings))),
      ),
    );
    const list = Dom.el("dl", { class: "box" }, ...rows);
    return ids.length > 0 && Dom.el("section", {}, Dom.el("h2", {}, heading), list);
  }

  function show(available: string[], settings: Settings.Values): void {
    const bound = Shortcuts.IDS.filter(
      (id) => Shortcuts.isOn(id, settings) && Shortcuts.chordOf(id, settings),
    );
    const here = bound.filter((id) => available.includes(id));
    const elsewhere = bound.filter((id) => !here.includes(id));
    const change = Views.button("Change shortcuts", () =>
      Messages.send("options.open", { section: "page-helpers" }),
    );
    Framed.show(
      "Gangway's keyboard shortcuts",
      [
        group("On this page", here, settings),
        group("On other pages", elsewhere, settings),
        bound.length === 0 && Views.blank("command-palette", "No command has a shortcut."),
      ],
      [change],
    );
    // The list has no controls, so it needs the focus itself to scroll by keyboard.
    const main = document.querySelector("main");
    main?.setAttribute("tabindex", "0");
  }

  Framed.start(({ available = "" }) =>
    Settings.watch((settings) => show(available.split(","), settings)),
  );
}
