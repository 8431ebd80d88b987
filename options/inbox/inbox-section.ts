/** The Inbox section of the settings: polling, the badge, desktop alerts and filters. */
namespace Gangway.InboxSection {
  type ListName = "inboxHiddenReasons" | "inboxHiddenTypes" | "inboxSilentReasons";

  const { PERMISSION } = AlertPermission;
  const PERMISSION_REFUSED =
    "The browser didn't allow notifications. Turn this on again, and choose Allow when it asks.";

  const WATCH_SETTINGS = [
    ["alertOnChecks", "Checks finished"],
    ["alertOnApproval", "Approved"],
    ["alertOnChangeRequest", "Changes requested"],
    ["alertOnConflict", "New conflict"],
    ["alertOnQueueRemoval", "Removed from merge queue"],
  ] as const;

  function render(signal: AbortSignal): Dom.Child[] {
    return [
      Controls.select(
        signal,
        "inboxPollMinutes",
        {
          label: "Check for notifications",
          note: "Gangway checks less often if the site asks it to.",
        },
        intervals,
      ),
      Controls.select(signal, "badgeCounts", { label: "The badge counts" }, () => [
        ["unread", "Unread notifications"],
        ["your-turn", "Pull requests that wait for me"],
      ]),
      Controls.toggle(signal, "inboxOpensFirst", {
        label: "Open the popup on the inbox while something is unread",
        note: "Text that you type or paste still goes to the Open tab.",
      }),
      Controls.toggle(signal, "inboxCountInTitle", {
        label: "Show the unread count in the tab's title",
        note: "Each tab shows the count for its own site.",
      }),
      Dom.el("h3", {}, "Desktop alerts"),
      ...alertControls(signal),
      Dom.el("h3", {}, "Filters"),
      ...filterControls(signal),
    ];
  }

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

  function alertControls(signal: AbortSignal): Dom.Child[] {
    const times = Dom.el(
      "div",
      { class: "row quiet-times" },
      timeControl(signal, "inboxQuietFrom", "From"),
      timeControl(signal, "inboxQuietUntil", "Until"),
    );
    LiveSettings.watch(signal, ({ inboxQuietHours }) => {
      times.hidden = !inboxQuietHours;
    });
    const quietHours = Controls.toggle(signal, "inboxQuietHours", {
      label: "Quiet hours",
      note: "You get no alerts in these hours. The badge still counts new notifications.",
    });
    const watching = Dom.el(
      "fieldset",
      { class: "kinds" },
      Dom.el("legend", {}, "For my pull and merge requests"),
      ...WATCH_SETTINGS.map(([name, label]) => Controls.toggle(signal, name, { label })),
    );
    // These checkboxes have no effect while desktop alerts are off.
    LiveSettings.watch(signal, ({ inboxAlerts }) => {
      watching.disabled = !inboxAlerts;
    });
    const reasons = Dom.el(
      "details",
      {},
      Dom.el("summary", {}, "Choose which notifications cause an alert"),
      kindCheckboxes(
        signal,
        "inboxSilentReasons",
        "Reasons that cause an alert",
        ThreadKinds.REASONS,
      ),
    );
    return [alertsSwitch(signal), watching, reasons, quietHours, times];
  }

  /** The setting is synced but the permission isn't, so the switch is on only if both are. */
  function alertsSwitch(signal: AbortSignal): HTMLElement {
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const input = Dom.el("input", { type: "checkbox" });
    input.addEventListener("change", async () => {
      const isWanted = input.checked;
      const inboxAlerts = isWanted && (await chrome.permissions.request(PERMISSION));
      problem.textContent = isWanted === inboxAlerts ? "" : PERMISSION_REFUSED;
      if (problem.textContent) {
        input.checked = false;
        return;
      }
      await LiveSettings.save(() => SettingsWriter.set({ inboxAlerts }));
    });
    LiveSettings.watch(signal, async () => {
      const isPermitted = await chrome.permissions.contains(PERMISSION);
      input.checked = isPermitted && LiveSettings.current().inboxAlerts;
    });
    const field = Controls.checkbox(input, {
      label: "Show desktop alerts",
      note: "You get one alert for each update, or one summary when more than three arrive together.",
    });
    field.append(problem);
    return field;
  }

  function timeControl(
    signal: AbortSignal,
    name: "inboxQuietFrom" | "inboxQuietUntil",
    label: string,
  ): HTMLElement {
    const halfHours = Array.from({ length: 48 }, (_, index) =>
      QuietHours.clockTime(Math.floor(index / 2), (index % 2) * 30),
    );
    return Controls.select(signal, name, { label }, (settings) => {
      // An imported file may hold a time that isn't a half hour.
      const times = [...new Set([...halfHours, settings[name]])].sort();
      return times.map((time) => [time, time]);
    });
  }

  function filterControls(signal: AbortSignal): Dom.Child[] {
    const problemWith = (text: string) =>
      InboxFilters.problemWithPatterns(text, LiveSettings.current());
    return [
      Dom.el("p", { class: "gw-muted" }, "Filters apply to the list, the badge and alerts."),
      Controls.toggle(signal, "inboxParticipating", {
        label: "Only notifications that involve me",
        note: "Hides those that you get only because you watch a repository.",
      }),
      Controls.toggle(signal, "inboxHidesBots", { label: "Hide items from bots" }),
      Controls.toggle(signal, "inboxHidesClosed", {
        label: "Hide merged or closed items",
        note: "You can mark the hidden items as read in the inbox.",
      }),
      kindCheckboxes(signal, "inboxHiddenReasons", "Reasons to show", ThreadKinds.REASONS),
      kindCheckboxes(signal, "inboxHiddenTypes", "Types to show", ThreadKinds.TYPES),
      Controls.text(
        signal,
        "inboxOnlyRepositories",
        {
          label: "Only these repositories",
          placeholder: "acme/widgets, octocat/*",
          note: "Names or addresses, separated by commas. Leave it empty to show all repositories.",
        },
        problemWith,
      ),
      Controls.text(
        signal,
        "inboxHiddenRepositories",
        { label: "Never these repositories", placeholder: "acme/sandbox" },
        problemWith,
      ),
    ];
  }

  /** A checkbox for each kind. The setting lists the kinds that are not ticked. */
  function kindCheckboxes(
    signal: AbortSignal,
    name: ListName,
    legend: string,
    kinds: ThreadKinds.Kind[],
  ) {
    const boxes = kinds.map(({ id, label }) => {
      const onchange = () => saveChoice(name, id, input.checked);
      const input = Dom.el("input", { type: "checkbox", onchange });
      LiveSettings.watch(signal, (settings) => {
        input.checked = !settings[name].includes(id);
      });
      return Controls.checkbox(input, { label });
    });
    return Dom.el("fieldset", { class: "kinds" }, Dom.el("legend", {}, legend), ...boxes);
  }

  function saveChoice(name: ListName, id: string, isShown: boolean): Promise<boolean> {
    return LiveSettings.save((settings) => {
      const others = settings[name].filter((hidden) => hidden !== id);
      return SettingsWriter.set({ [name]: isShown ? others : [...others, id] });
    });
  }

  Sections.add({
    id: "inbox",
    title: "Inbox",
    icon: "inbox",
    order: 55,
    manualPage: "inbox",
    features: ["featureInbox", "featureWork", "featureRuns"],
    render,
  });
}
