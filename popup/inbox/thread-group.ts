namespace Gangway {
  /** The threads of one repository, under its name and that of their account. */
  export class ThreadGroup {
    readonly list = Dom.el("ul");
    readonly element: HTMLElement;
    private readonly name = Dom.el("span", { class: "gw-name" });
    private readonly counter = Dom.el("span", { class: "counter" });
    private readonly login = Dom.el("span", { class: "gw-name gw-muted small" });
    private readonly button: HTMLElement;
    private entries: Inbox.Entry[] = [];

    constructor(first: Inbox.Entry) {
      const markAll = () => InboxCommands.act("read-repository", this.entries);
      this.button = Views.iconButton("checklist", "", markAll);
      const { host } = ThreadFormat.heading(first);
      const hostName = host && Dom.el("span", { class: "gw-name gw-muted" }, host);
      const heading = Dom.el("h2", { class: "grow" }, this.name, " ", hostName, " ", this.counter);
      const bar = Dom.el("div", { class: "thread-group-bar" }, heading, this.login, this.button);
      this.element = Dom.el("section", { class: "thread-group" }, bar, this.list);
    }

    show({ entries, rows: [first] }: ThreadGroups.Group): void {
      const { name } = ThreadFormat.heading(first);
      const label = `Mark ${name} as ${first.account.provider === "gitlab" ? "done" : "read"}`;
      this.entries = entries;
      this.name.textContent = name;
      this.counter.textContent = String(entries.length);
      this.login.textContent = first.account.login;
      this.login.hidden = !first.namesAccount;
      this.button.hidden = !Accounts.canWrite(first.account);
      this.button.title = `${label} for ${first.account.login}`;
      this.button.ariaLabel = label;
    }
  }
}
