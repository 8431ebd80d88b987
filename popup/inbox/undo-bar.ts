/** The bar below the inbox that offers Undo for the latest action that isn't sent yet. */
namespace Gangway.UndoBar {
  const OUTCOMES: Record<Inbox.Action, string> = {
    read: "Marked as read:",
    done: "Marked as done:",
    unsubscribe: "Unsubscribed from",
    "read-repository": "Marked as read:",
    "read-all": "Marked as read:",
  };

  /** `onUndone` gets the entries that are back in the list. */
  export function create(signal: AbortSignal, onUndone: (entries: Inbox.Entry[]) => void) {
    const undo = async () => onUndone(await InboxState.undo());
    // The status stays in the page while it is empty, so that screen readers announce its changes.
    const status = Dom.el("p", { class: "grow gw-name", role: "status" });
    const button = Views.button("Undo", undo, "gw-small");
    button.title = "Undo (Z)";
    button.ariaKeyShortcuts = "Z";

    InboxState.watch(() => {
      const latest = InboxState.latestPending();
      const text = latest ? describe(latest) : "";
      if (status.textContent !== text) {
        status.textContent = text;
      }
      button.hidden = !latest;
    }, signal);

    const handleKey = (event: KeyboardEvent) => {
      const isUndoKey = event.key.toLowerCase() === "z" && !event.altKey && !event.repeat;
      const isFree = !Dom.isTyping(event) && !document.querySelector("dialog[open]");
      if (isUndoKey && isFree && InboxState.canUndo()) {
        event.preventDefault();
        Toast.attempt(undo);
      }
    };
    // This must come before `Keys`, which would type the letter into the text box.
    document.addEventListener("keydown", handleKey, { signal, capture: true });
    return Dom.el("div", { class: "undo-bar" }, status, button);
  }

  function describe({ action, entries }: InboxState.Undoable): string {
    const [first, second] = entries;
    const areTodos = entries.every(({ account }) => Providers.of(account).abilities.todos);
    const outcome = OUTCOMES[areTodos ? "done" : action];
    const counted = Format.count(entries.length, areTodos ? "to-do item" : "notification");
    return `${outcome} ${first && !second ? first.thread.title : counted}`;
  }
}
