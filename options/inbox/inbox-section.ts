namespace Gangway.InboxSection {
  function intervals(): [Settings.Values["inboxPollMinutes"], string][] {
    return [
      [1, "Every minute"],
      [2, "Every 2 minutes"],
      [5, "Every 5 minutes"],
      [15, "Every 15 minutes"],
      [30, "Every 30 minutes"],
      [60, "Every hour"],
    ];
  }

  function render(signal: AbortSignal): Dom.Child[] {
    return [
      Controls.select(
        signal,
        "inboxPollMinutes",
        { label: "Check for notifications", note: "Less often if the host asks for that." },
        intervals,
      ),
      Controls.select(signal, "badgeCounts", { label: "The badge counts" }, () => [
        ["unread", "Unread threads"],
        ["your-turn", "Pull requests that wait for me"],
      ]),
      Controls.toggle(signal, "inboxOpensFirst", {
        label: "Open the popup on the inbox while something is unread",
        note: "Typing or pasting goes to the Open tab.",
      }),
      Controls.toggle(signal, "inboxCountInTitle", {
        label: "Show the unread count in the tab's title",
        note: "GitHub and GitLab tabs each show the count of their own host.",
      }),
      Dom.el("h3", {}, "Desktop alerts"),
      ...AlertControls.render(signal),
      Dom.el("h3", {}, "Filters"),
      ...FilterControls.render(signal),
    ];
  }

  Sections.add({ id: "inbox", title: "Inbox", icon: "inbox", order: 55, render });
}
