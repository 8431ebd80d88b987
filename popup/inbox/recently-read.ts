/** The threads that were last read here, since neither host lists them again. */
namespace Gangway.RecentlyRead {
  const MOST = 50;

  export function render(slices: Inbox.Slice[]): HTMLElement {
    const all = slices.flatMap(({ account, mailbox }) =>
      mailbox.recentlyRead.map((thread) => ({ account, thread })),
    );
    const latest = all.sort((a, b) => b.thread.readAt - a.thread.readAt).slice(0, MOST);
    if (latest.length === 0) {
      return Views.blank("history", "Threads that you read here stay in this list.");
    }
    const rows = latest.map((entry) => {
      const { thread, account } = entry;
      const { icon, label } = ThreadFormat.state(entry);
      const kind = Dom.el(
        "span",
        { role: "img", "aria-label": label, class: "gw-muted" },
        Dom.icon(icon),
      );
      const link = Views.link(
        thread.url,
        kind,
        Dom.el("span", { class: "thread-title" }, thread.title),
      );
      const facts = [
        thread.repository,
        `read ${Format.age(thread.readAt)}`,
        slices.length > 1 && account.login,
      ];
      const line = Dom.el("span", { class: "thread-facts" }, facts.filter(Boolean).join(" · "));
      return Dom.el("li", { class: "thread" }, Dom.el("div", { class: "grow" }, link, line));
    });
    return Dom.el("ul", { class: "recently-read", "aria-label": "Recently read" }, ...rows);
  }
}
