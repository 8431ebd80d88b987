/** The dialog that lists the popup's keys. It loads when the user first presses "?". */
namespace Gangway.KeyHelp {
  /** What happens, and the keys that do it. Any one of them is enough. */
  type Row = [effect: string, ...keys: string[]];

  const isMac = navigator.platform.startsWith("Mac");
  const ALT = isMac ? "⌥" : "Alt+";
  const CTRL = isMac ? "⌘" : "Ctrl+";

  const LIST_KEYS: Row[] = [
    ["First or next row", "↓", "J"],
    ["Previous row", "↑", "K"],
    ["Open the row", "Enter"],
    ["Go to the text box", "/"],
  ];

  const INBOX_KEYS: Row[] = [
    ["Mark as read", "I"],
    ["Mark as done", "E"],
    ["Unsubscribe", "M"],
    ["Undo", "Z", `${CTRL}Z`],
  ];

  function section(title: string, rows: Row[]): HTMLElement {
    const items = rows.map(([effect, ...keys]) =>
      Dom.el(
        "div",
        {},
        Dom.el("dt", {}, effect),
        Dom.el("dd", {}, ...keys.map((key) => Dom.el("kbd", {}, key))),
      ),
    );
    return Dom.el("section", {}, Dom.el("h3", {}, title), Dom.el("dl", {}, ...items));
  }

  function show(): void {
    if (document.querySelector("dialog[open]")) {
      return;
    }
    const tabs = Tabs.list();
    const tabKeys = tabs.map(({ title }, at): Row => [title, `${at + 1}`, `${ALT}${at + 1}`]);
    const heading = Dom.el("h2", { id: Dom.uniqueId(), class: "grow" }, "Keyboard shortcuts");
    const close = Views.iconButton("x", "Close", () => dialog.close());
    const note = `In a text field, letters and digits are typed as usual. Use ↓ or ${ALT}digit there.`;
    const dialog = Dom.el(
      "dialog",
      { class: "confirmation key-help stack", "aria-labelledby": heading.id },
      Views.row(heading, close),
      tabs.length > 1 && section("Tabs", tabKeys),
      section("Lists", LIST_KEYS),
      tabs.some(({ id }) => id === "inbox") && section("Inbox", INBOX_KEYS),
      Dom.el("p", { class: "gw-muted" }, note),
    );
    Views.showModal(dialog);
  }

  Keys.setHelp(show);
}
