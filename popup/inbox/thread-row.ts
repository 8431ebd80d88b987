namespace Gangway {
  interface RowAction {
    action: Inbox.Action;
    icon: Dom.IconName;
    label: string;
    /** The same as in GitHub's own inbox. */
    key: string;
  }

  const DONE: RowAction = { action: "done", icon: "check", label: "Mark as done", key: "E" };
  const ACTIONS: Record<Provider, RowAction[]> = {
    github: [
      { action: "read", icon: "read", label: "Mark as read", key: "I" },
      DONE,
      { action: "unsubscribe", icon: "bell-slash", label: "Unsubscribe", key: "M" },
    ],
    gitlab: [DONE],
  };
  const STATES: Record<string, StateMark> = {
    "Issue OPEN": ["issue-opened", "success", "Open issue"],
    "Issue CLOSED": ["issue-closed", "done", "Closed issue"],
    "PullRequest OPEN": ["git-pull-request", "success", "Open pull request"],
    "PullRequest DRAFT": ["git-pull-request-draft", "muted", "Draft pull request"],
    "PullRequest MERGED": ["git-merge", "done", "Merged pull request"],
    "PullRequest CLOSED": ["git-pull-request-closed", "danger", "Closed pull request"],
  };

  /** One update of a thread. Its link and buttons last, so that focus and clicks survive. */
  export class ThreadRow {
    readonly element: HTMLElement;
    readonly link: HTMLAnchorElement;
    private readonly kind = Dom.el("span", { class: "thread-kind", role: "img" });
    private readonly title = Dom.el("span", { class: "thread-title", id: Dom.uniqueId() });
    private readonly facts = Dom.el("span", { class: "thread-facts", id: Dom.uniqueId() });

    constructor(private readonly entry: InboxState.Entry) {
      const attributes = {
        "aria-describedby": this.facts.id,
        onclick: (event: MouseEvent) => this.open(event),
        onauxclick: (event: MouseEvent) => event.button === 1 && this.open(event),
      };
      this.link = Dom.el("a", attributes, this.kind, this.title);
      const buttons = ACTIONS[entry.account.provider].map((action) => this.buttonFor(action));
      this.element = Dom.el(
        "li",
        { class: "thread", onkeydown: (event) => this.handleKey(event) },
        Dom.el("div", { class: "grow" }, this.link, this.facts),
        Dom.el("div", { class: "thread-actions" }, ...buttons),
      );
    }

    show({ thread, details }: InboxState.Entry): void {
      const type = ThreadKinds.typeOf(thread);
      const usual: StateMark = [type.icon, "muted", type.label];
      const state = STATES[`${thread.type} ${details?.state}`] ?? usual;
      if (this.kind.ariaLabel !== state[2]) {
        this.kind.ariaLabel = state[2];
        Dom.fill(this.kind, iconOf(state));
      }
      this.link.href = thread.url;
      this.link.title = thread.title;
      this.title.textContent = thread.title;
      const sign = thread.type === "MergeRequest" ? "!" : "#";
      const words = [
        thread.number && `${sign}${thread.number}`,
        ThreadKinds.reasonOf(thread).label,
        thread.updatedAt && Ages.describe(thread.updatedAt),
      ];
      const marks = [
        PullMarks.CHECKS[details?.checks ?? ""],
        PullMarks.OWN_REVIEWS[details?.ownReview ?? ""],
      ];
      Dom.fill(
        this.facts,
        Dom.el("span", {}, words.filter(Boolean).join(" · ")),
        ...marks.map((mark) => mark && Dom.el("span", {}, " ", iconOf(mark), mark[2])),
      );
    }

    private buttonFor({ action, icon, label, key }: RowAction): HTMLElement {
      const button = Views.iconButton(icon, label, () => InboxCommands.act(action, [this.entry]));
      button.title = `${label} (${key})`;
      button.ariaKeyShortcuts = key;
      button.setAttribute("aria-describedby", this.title.id);
      return button;
    }

    private open(event: MouseEvent): void {
      event.preventDefault();
      InboxCommands.open(this.entry, event.ctrlKey || event.metaKey || event.button === 1);
    }

    private handleKey(event: KeyboardEvent): void {
      const actions = ACTIONS[this.entry.account.provider];
      const chosen = actions.find(({ key }) => key === event.key.toUpperCase());
      // A key held down would clear one thread after another.
      if (chosen && !(event.ctrlKey || event.metaKey || event.altKey || event.repeat)) {
        InboxCommands.act(chosen.action, [this.entry]);
      }
    }
  }

  function iconOf([name, tone]: StateMark): Element {
    const icon = Dom.icon(name);
    icon.style.color = `var(--gw-${tone})`;
    return icon;
  }
}
