/**
 * The top of the inbox without its controls, which the popup draws before the tab's code has
 * loaded. It has the class names of the live list, and a test keeps their layouts equal.
 */
namespace Gangway.InboxSketch {
  const ROOM_FOR_BUTTON: Sketch = ["span", { class: "gw-button gw-small quiet icon-only" }];

  export function store(slices: Inbox.Slice[]): Promise<void> {
    const groups = ThreadGroups.first(ThreadGroups.FIRST_ROWS, ThreadGroups.entriesOf(slices));
    const inboxSketch: Sketch = [
      "div",
      { class: "inbox-sketch", "aria-hidden": "true", inert: "" },
      bar(slices),
      ["div", { class: "inbox-body" }, ...groups.map(group)],
    ];
    return chrome.storage.session.set<Inbox.StoredSketch>({
      inboxSketch: groups.length > 0 ? inboxSketch : null,
    });
  }

  function bar(slices: Inbox.Slice[]): Sketch {
    const { unread, filtered } = ThreadLooks.summary(slices);
    const summary: Sketch = ["p", {}, ["strong", {}, unread], span("gw-muted", filtered)];
    return ["div", { class: "inbox-bar" }, summary, ROOM_FOR_BUTTON];
  }

  function group({ entries, rows }: ThreadGroups.Group): Sketch {
    const { name, host } = ThreadLooks.heading(rows[0]);
    const heading: Sketch = [
      "h2",
      { class: "grow" },
      span("gw-name", name),
      host && span("gw-name gw-muted", host),
      span("counter", String(entries.length)),
    ];
    return [
      "section",
      { class: "thread-group" },
      ["div", { class: "thread-group-bar" }, heading, ROOM_FOR_BUTTON],
      ["ul", {}, ...rows.map(row)],
    ];
  }

  function row(entry: Inbox.Entry): Sketch {
    const kind = span("thread-kind", icon(ThreadLooks.state(entry)));
    const link: Sketch = ["a", {}, kind, span("thread-title", entry.thread.title)];
    const marks = ThreadLooks.marks(entry).map((mark) => span("", icon(mark), mark[2]));
    const facts = span("thread-facts", span("", ThreadLooks.facts(entry)), ...marks);
    const actions = ThreadLooks.ACTIONS[entry.account.provider].map(() => ROOM_FOR_BUTTON);
    return [
      "li",
      { class: "thread" },
      ["div", { class: "grow" }, link, facts],
      ["div", { class: "thread-actions" }, ...actions],
    ];
  }

  function span(className: string, ...children: Sketch[]): Sketch {
    return ["span", { class: className }, ...children];
  }

  function icon([name, tone]: StateMark): Sketch {
    const paths = octiconPaths.get(name)?.map((d): Sketch => ["path", { d }]) ?? [];
    const style = `color: var(--gw-${tone})`;
    return ["svg", { class: "gw-icon", viewBox: "0 0 16 16", style }, ...paths];
  }
}
