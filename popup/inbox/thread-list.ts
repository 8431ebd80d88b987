namespace Gangway {
  /** Further rows are added as the end of the list comes near. */
  const ROWS_AT_A_TIME = 25;
  const STEPS: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    j: 1,
    k: -1,
  };

  /** Threads by repository, the repository with the newest first. */
  export class ThreadList {
    readonly element = Dom.el("div", { onkeydown: (event) => this.moveByKey(event) });
    private readonly end = Dom.el("div", { class: "thread-list-end" });
    private readonly endWatcher = new IntersectionObserver((changes) => {
      if (changes.at(-1)?.isIntersecting) {
        this.extend();
      }
    });
    private entries: Inbox.Entry[] = [];
    private groups = new Map<string, ThreadGroup>();
    private rows = new Map<string, ThreadRow>();
    private limit = ThreadGroups.FIRST_ROWS;

    /** `onRows` hears which entries have rows or are about to, whenever that may have changed. */
    constructor(private readonly onRows: (entries: Inbox.Entry[]) => void) {
      this.element.addEventListener("click", ignoreSecondClick, { capture: true });
    }

    show(newestFirst: Inbox.Entry[]): void {
      this.entries = newestFirst;
      this.render();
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
      for (const content of ThreadGroups.first(this.limit, this.entries)) {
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
      // Observing anew reports the end even if it never left the view.
      this.endWatcher.disconnect();
      this.endWatcher.observe(this.end);
      const coming = ThreadGroups.first(Math.max(this.limit, ROWS_AT_A_TIME), this.entries);
      this.onRows(coming.flatMap(({ rows }) => rows));
    }

    private rowFor(entry: Inbox.Entry, before: Map<string, ThreadRow>): HTMLElement {
      const key = InboxState.keyOf(entry);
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

  /** The second half of a double click would land on the thread that has just moved up. */
  function ignoreSecondClick(event: MouseEvent): void {
    if (event.detail === 2) {
      event.preventDefault();
      event.stopPropagation();
    }
  }
}
