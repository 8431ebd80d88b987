namespace Gangway {
  /** The threads of one repository, under its name. */
  export class ThreadGroup {
    readonly list = Dom.el("ul");
    readonly element: HTMLElement;
    private readonly name = Dom.el("span", { class: "gw-name" });
    private readonly counter = Dom.el("span", { class: "counter" });
    private readonly button: HTMLElement;
    private entries: InboxState.Entry[] = [];

    constructor(private readonly account: AccountSummary) {
      const markAll = () => InboxCommands.act("read-repository", this.entries);
      this.button = Views.iconButton("checklist", "", markAll);
      const host =
        account.host !== Hosts.GITHUB.host &&
        Dom.el("span", { class: "gw-name gw-muted" }, account.host);
      const heading = Dom.el("h2", { class: "grow" }, this.name, " ", host, " ", this.counter);
      const bar = Dom.el("div", { class: "thread-group-bar" }, heading, this.button);
      this.element = Dom.el("section", { class: "thread-group" }, bar, this.list);
    }

    /** `entries` includes those that have no row yet. */
    show(entries: InboxState.Entry[]): void {
      const name = entries[0]?.thread.repository || "No repository";
      const label = `Mark ${name} as ${this.account.provider === "gitlab" ? "done" : "read"}`;
      this.entries = entries;
      this.name.textContent = name;
      this.counter.textContent = String(entries.length);
      this.button.title = label;
      this.button.ariaLabel = label;
    }
  }
}
