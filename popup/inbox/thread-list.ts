namespace Gangway {
  /** As many as fit the popup, so that the first paint waits for no others. */
  const FIRST_ROWS = 8;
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
    private entries: InboxState.Entry[] = [];
    private groups = new Map<string, ThreadGroup>();
    private rows = new Map<string, ThreadRow>();
    private limit = FIRST_ROWS;

    /** `onRows` hears which entries have rows or are about to, whenever that may have changed. */
    constructor(private readonly onRows: (entries: InboxState.Entry[]) => void) {
      this.element.addEventListener("click", ignoreSecondClick, { capture: true });
    }

    show(entries: InboxState.Entry[]): void {
      this.entries = entries.toSorted((a, b) => b.thread.updatedAt - a.thread.updatedAt);
      this.render();
    }

    private extend(): void {
      if (this.limit < this.entries.length) {
        this.limit = this.limit === FIRST_ROWS ? ROWS_AT_A_TIME : this.limit + ROWS_AT_A_TIME;
        this.render();
      }
    }

    private render(): void {
      const focused = this.element.contains(document.activeElement) && document.activeElement;
      const position = this.focusedPosition();
      const [groupsBefore, rowsBefore] = [this.groups, this.rows];
      const grouped = Map.groupBy(this.entries, groupKeyOf);
      this.groups = new Map();
      this.rows = new Map();
      for (const [key, entries] of grouped) {
        const fitting = entries.slice(0, this.limit - this.rows.size);
        if (!fitting[0]) {
          break;
        }
        const group = groupsBefore.get(key) ?? new ThreadGroup(fitting[0].account);
        const rows = fitting.map((entry) => this.rowFor(entry, rowsBefore));
        group.show(entries);
        arrange(group.list, rows);
        this.groups.set(key, group);
      }
      const sections = [...this.groups.values()].map(({ element }) => element);
      arrange(this.element, [...sections, this.end]);
      if (focused instanceof HTMLElement && focused !== document.activeElement) {
        (focused.isConnected ? focused : this.linkNear(position))?.focus();
      }
      // Observing anew reports the end even if it never left the view.
      this.endWatcher.disconnect();
      this.endWatcher.observe(this.end);
      this.onRows([...grouped.values()].flat().slice(0, Math.max(this.limit, ROWS_AT_A_TIME)));
    }

    private rowFor(entry: InboxState.Entry, before: Map<string, ThreadRow>): HTMLElement {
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

  function groupKeyOf({ account, thread }: InboxState.Entry): string {
    return `${account.host} ${thread.repositoryId}`;
  }

  /** Like `replaceChildren`, but leaves alone the children that are already in their place. */
  function arrange(parent: Element, children: Element[]): void {
    const wanted = new Set(children);
    for (const child of [...parent.children].filter((one) => !wanted.has(one))) {
      child.remove();
    }
    for (const [index, child] of children.entries()) {
      if (parent.children[index] !== child) {
        parent.insertBefore(child, parent.children[index] ?? null);
      }
    }
  }
}
