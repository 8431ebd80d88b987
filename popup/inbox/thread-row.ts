namespace Gangway {
  /** One update of a thread. Its link and buttons last, so that focus and clicks survive. */
  export class ThreadRow {
    readonly element: HTMLElement;
    readonly link: HTMLAnchorElement;
    private readonly kind = Dom.el("span", { class: "thread-kind", role: "img" });
    private readonly title = Dom.el("span", { class: "thread-title", id: Dom.uniqueId() });
    private readonly facts = Dom.el("span", { class: "thread-facts", id: Dom.uniqueId() });

    constructor(private readonly entry: Inbox.Entry) {
      const attributes = {
        "aria-describedby": this.facts.id,
        onclick: (event: MouseEvent) => this.open(event),
        onauxclick: (event: MouseEvent) => event.button === 1 && this.open(event),
      };
      this.link = Dom.el("a", attributes, this.kind, this.title);
      const actions = ThreadFormat.actions(entry);
      const buttons = actions.map((action) => this.buttonFor(action));
      this.element = Dom.el(
        "li",
        { class: "thread", onkeydown: (event) => this.handleKey(event) },
        Dom.el("div", { class: "grow" }, this.link, this.facts),
        Dom.el("div", { class: "thread-actions" }, ...buttons),
      );
    }

    show(entry: Inbox.Entry): void {
      const { thread } = entry;
      const state = ThreadFormat.state(entry);
      if (this.kind.ariaLabel !== state.label) {
        this.kind.ariaLabel = state.label;
        Dom.fill(this.kind, iconOf(state));
      }
      this.link.href = thread.url;
      this.link.title = thread.title;
      this.title.textContent = thread.title;
      Dom.fill(
        this.facts,
        Dom.el("span", {}, ThreadFormat.facts(entry)),
        ...ThreadFormat.marks(entry).map((mark) =>
          Dom.el("span", {}, " ", iconOf(mark), mark.label),
        ),
      );
    }

    private buttonFor({ action, icon, label, key }: ThreadFormat.RowAction): HTMLElement {
      const button = Views.iconButton(icon, label, () => InboxCommands.act(action, [this.entry]));
      button.title = `${label} for ${this.entry.account.login} (${key})`;
      button.ariaKeyShortcuts = key;
      button.setAttribute("aria-describedby", this.title.id);
      return button;
    }

    private open(event: MouseEvent): void {
      event.preventDefault();
      InboxCommands.open(this.entry, event.ctrlKey || event.metaKey || event.button === 1);
    }

    private handleKey(event: KeyboardEvent): void {
      const actions = ThreadFormat.actions(this.entry);
      const chosen = actions.find(({ key }) => key === event.key.toUpperCase());
      // A key held down would clear one thread after another.
      if (chosen && !(event.ctrlKey || event.metaKey || event.altKey || event.repeat)) {
        InboxCommands.act(chosen.action, [this.entry]);
      }
    }
  }

  function iconOf({ icon: name, tone }: Marks.Mark): Element {
    const icon = Dom.icon(name);
    icon.style.color = `var(--gw-${tone})`;
    return icon;
  }
}
