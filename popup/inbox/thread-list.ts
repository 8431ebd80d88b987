/**
 * The inbox's list: threads grouped by repository. Rows are created as the user scrolls, and are
 * reused when the list changes, so that the focus and a click in progress aren't lost.
 */
namespace Gangway {
  interface Group {
    key: string;
    /** All threads of the repository, including those that have no row yet. */
    entries: Inbox.Entry[];
    rows: [Inbox.Entry, ...Inbox.Entry[]];
  }

  /** As many rows as fit in the popup, so that the first paint is quick. */
  const FIRST_ROWS = 8;

  /** Further rows are added as the end of the list comes near. */
  const ROWS_AT_A_TIME = 25;
  const STEPS: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    j: 1,
    k: -1,
  };

  /** The repository with the newest thread comes first. */
  export class ThreadList {
    readonly element = Dom.el("div", { onkeydown: (event) => this.moveByKey(event) });
    private readonly end = Dom.el("div", { class: "thread-list-end" });
    private readonly endObserver = new IntersectionObserver((changes) => {
      if (changes.at(-1)?.isIntersecting) {
        this.extend();
      }
    });
    private entries: Inbox.Entry[] = [];
    private groups = new Map<string, ThreadGroup>();
    private rows = new Map<string, ThreadRow>();
    private limit = FIRST_ROWS;

    /** `onRows` gets the entries that have a row or will soon have one, after each change. */
    constructor(private readonly onRows: (entries: Inbox.Entry[]) => void) {
      this.element.addEventListener("click", ignoreSecondClick, { capture: true });
    }

    show(newestFirst: Inbox.Entry[]): void {
      this.entries = newestFirst;
      this.render();
    }

    /** Focuses the first row that shows one of `entries`. */
    focusFirstOf(entries: Inbox.Entry[]): void {
      const keys = new Set(entries.map(rowKey));
      [...this.rows].find(([key]) => keys.has(key))?.[1].link.focus();
    }

    private extend(): void {
      if (this.limit < this.entries.length) {
        this.limit = this.limit < ROWS_AT_A_TIME ? ROWS_AT_A_TIME : this.limit + ROWS_AT_A_TIME;
        this.render();
      }
    }

    private render(): void {
      const focused = this.element.contains(document.activeElement) && document.activeElement;
      const position = this.focusedPosition();
      const [groupsBefore, rowsBefore] = [this.groups, this.rows];
      this.groups = new Map();
      this.rows = new Map();
      for (const content of firstGroups(this.limit, this.entries)) {
        const group = groupsBefore.get(content.key) ?? new ThreadGroup(content.rows[0]);
        const rows = content.rows.map((entry) => this.rowFor(entry, rowsBefore));
        group.show(content);
        Repaint.into(group.list, ...rows);
        this.groups.set(content.key, group);
      }
      const sections = [...this.groups.values()].map(({ element }) => element);
      Repaint.into(this.element, ...sections, this.end);
      if (focused && !focused.isConnected) {
        this.linkNear(position)?.focus();
      }
      // Observing again reports the end even if it has stayed in view.
      this.endObserver.disconnect();
      this.endObserver.observe(this.end);
      const coming = firstGroups(Math.max(this.limit, ROWS_AT_A_TIME), this.entries);
      this.onRows(coming.flatMap(({ rows }) => rows));
    }

    private rowFor(entry: Inbox.Entry, before: Map<string, ThreadRow>): HTMLElement {
      const key = rowKey(entry);
      const row = before.get(key) ?? new ThreadRow(entry);
      row.show(entry);
      this.rows.set(key, row);
      return row.element;
    }

    /** The row with the focus, or the first row of the group whose button has it. */
    private focusedPosition(): number {
      const holder = document.activeElement?.closest(".thread, .thread-group");
      return [...this.rows.values()].findIndex(({ element }) => holder?.contains(element));
    }

    private linkNear(position: number): HTMLElement | undefined {
      const rows = [...this.rows.values()];
      return rows[Math.max(Math.min(position, rows.length - 1), 0)]?.link;
    }

    private moveByKey(event: KeyboardEvent): void {
      const step = STEPS[event.key];
      if (!step || event.ctrlKey || event.metaKey || event.altKey) {
        return;
      }
      event.preventDefault();
      const isOnGroup = !document.activeElement?.closest(".thread");
      const position = this.focusedPosition() + (isOnGroup ? Math.min(step, 0) : step);
      if (position >= this.rows.size) {
        this.extend();
      }
      this.linkNear(position)?.focus();
    }
  }

  /** The threads of one repository, under its name and that of their account. */
  class ThreadGroup {
    readonly list = Dom.el("ul");
    readonly element: HTMLElement;
    private readonly name = Dom.el("span", { class: "gw-name" });
    private readonly counter = Dom.el("span", { class: "counter" });
    private readonly login = Dom.el("span", { class: "gw-name gw-muted small" });
    private readonly button: HTMLElement;
    private entries: Inbox.Entry[] = [];

    constructor(first: Inbox.Entry) {
      const markAll = () => InboxState.actWithUndo("read-repository", this.entries);
      this.button = Views.iconButton("checklist", "", markAll);
      const { host } = ThreadLabels.heading(first);
      const hostName = host && Dom.el("span", { class: "gw-name gw-muted" }, host);
      const heading = Dom.el("h2", { class: "grow" }, this.name, " ", hostName, " ", this.counter);
      const bar = Dom.el("div", { class: "thread-group-bar" }, heading, this.login, this.button);
      this.element = Dom.el("section", { class: "thread-group" }, bar, this.list);
    }

    show({ entries, rows: [first] }: Group): void {
      const { name } = ThreadLabels.heading(first);
      const label = `Mark ${name} as ${Providers.of(first.account).labels.dismissed}`;
      this.entries = entries;
      this.name.textContent = name;
      this.counter.textContent = String(entries.length);
      this.login.textContent = first.account.login;
      this.login.hidden = !first.showsLogin;
      this.button.hidden = !ThreadLabels.canMark(first.account);
      this.button.title = `${label} for ${first.account.login}`;
      this.button.ariaLabel = label;
    }
  }

  /** The row for one update of a thread. */
  class ThreadRow {
    readonly element: HTMLElement;
    readonly link: HTMLAnchorElement;
    private readonly kind = Dom.el("span", { class: "thread-kind", role: "img" });
    private readonly title = Dom.el("span", { class: "thread-title", id: Dom.uniqueId() });
    private readonly description = Dom.el("span", { class: "thread-facts", id: Dom.uniqueId() });

    constructor(private readonly entry: Inbox.Entry) {
      const attributes = {
        "aria-describedby": this.description.id,
        onclick: (event: MouseEvent) => this.open(event),
        onauxclick: (event: MouseEvent) => event.button === 1 && this.open(event),
      };
      this.link = Dom.el("a", attributes, this.kind, this.title);
      const actions = ThreadLabels.actions(entry);
      const buttons = actions.map((action) => this.buttonFor(action));
      this.element = Dom.el(
        "li",
        { class: "thread", onkeydown: (event) => this.handleKey(event) },
        Dom.el("div", { class: "grow" }, this.link, this.description),
        Dom.el("div", { class: "thread-actions" }, ...buttons),
      );
    }

    show(entry: Inbox.Entry): void {
      const { thread } = entry;
      const state = ThreadLabels.state(entry);
      if (this.kind.ariaLabel !== state.label) {
        this.kind.ariaLabel = state.label;
        Dom.fill(this.kind, iconOf(state));
      }
      this.link.href = thread.url;
      this.link.title = thread.title;
      this.title.textContent = thread.title;
      Dom.fill(
        this.description,
        Dom.el("span", {}, ThreadLabels.description(entry)),
        ...ThreadLabels.marks(entry).map((mark) =>
          Dom.el("span", {}, " ", iconOf(mark), mark.label),
        ),
      );
    }

    private buttonFor({ action, icon, label, key }: ThreadLabels.RowAction): HTMLElement {
      const button = Views.iconButton(icon, label, () => this.act(action));
      button.title = `${label} for ${this.entry.account.login} (${key})`;
      button.ariaKeyShortcuts = key;
      button.setAttribute("aria-describedby", this.title.id);
      return button;
    }

    private act(action: Inbox.Action): void {
      if (action === "read") {
        InboxState.markRead(this.entry);
      } else {
        InboxState.actWithUndo(action, [this.entry]);
      }
    }

    private open(event: MouseEvent): void {
      event.preventDefault();
      InboxState.open(this.entry, event.ctrlKey || event.metaKey || event.button === 1);
    }

    private handleKey(event: KeyboardEvent): void {
      const actions = ThreadLabels.actions(this.entry);
      const chosen = actions.find(({ key }) => key === event.key.toUpperCase());
      // A key held down would clear one thread after another.
      if (chosen && !(event.ctrlKey || event.metaKey || event.altKey || event.repeat)) {
        this.act(chosen.action);
      }
    }
  }

  function iconOf({ icon: name, tone }: Marks.Mark): Element {
    const icon = Dom.icon(name);
    icon.style.color = `var(--gw-${tone})`;
    return icon;
  }

  /** Groups the entries by repository, and stops after `limit` rows. */
  function firstGroups(limit: number, newestFirst: Inbox.Entry[]): Group[] {
    const groups: Group[] = [];
    let rowsLeft = limit;
    for (const [key, entries] of Map.groupBy(newestFirst, groupKey)) {
      const [newest, ...older] = entries.slice(0, rowsLeft);
      if (!newest) {
        break;
      }
      groups.push({ key, entries, rows: [newest, ...older] });
      rowsLeft -= 1 + older.length;
    }
    return groups;
  }

  /** A row has no buttons while its token is refused, so it is built again when that changes. */
  function rowKey(entry: Inbox.Entry): string {
    return `${InboxState.keyOf(entry)} ${entry.account.isRejected}`;
  }

  function groupKey({ account, thread }: Inbox.Entry): string {
    return `${account.accountId} ${thread.repositoryId}`;
  }

  /** The second click of a double click would hit the thread that has just moved up. */
  function ignoreSecondClick(event: MouseEvent): void {
    if (event.detail === 2) {
      event.preventDefault();
      event.stopPropagation();
    }
  }
}
