namespace Gangway.AlertControls {
  const { PERMISSION } = AlertPermission;
  const REFUSED =
    "The browser didn't allow notifications. Switch this on again, and choose Allow when it asks.";

  const WATCHED = [
    ["alertOnChecks", "Checks have ended"],
    ["alertOnApproval", "Approved"],
    ["alertOnChangeRequest", "Changes requested"],
    ["alertOnConflict", "A new conflict"],
  ] as const;

  export function render(signal: AbortSignal): Dom.Child[] {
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
      note: "What arrives in these hours raises no alert, but the badge counts it.",
    });
    const watching = Dom.el(
      "fieldset",
      { class: "kinds" },
      Dom.el("legend", {}, "For my pull and merge requests"),
      ...WATCHED.map(([name, label]) => Controls.toggle(signal, name, { label })),
    );
    // Live ticks would promise alerts that the switch above holds back.
    LiveSettings.watch(signal, ({ inboxAlerts }) => {
      watching.disabled = !inboxAlerts;
    });
    const reasons = Dom.el(
      "details",
      {},
      Dom.el("summary", {}, "Choose which threads alert"),
      FilterControls.choices(
        signal,
        "inboxSilentReasons",
        "Reasons to alert for",
        ThreadKinds.REASONS,
      ),
    );
    return [alertsSwitch(signal), watching, reasons, quietHours, times];
  }

  /** The setting is synced and the permission isn't, so the switch is on only with both. */
  function alertsSwitch(signal: AbortSignal): HTMLElement {
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const input = Dom.el("input", { type: "checkbox" });
    input.addEventListener("change", async () => {
      const isWanted = input.checked;
      const inboxAlerts = isWanted && (await chrome.permissions.request(PERMISSION));
      problem.textContent = isWanted === inboxAlerts ? "" : REFUSED;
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
      note: "One for each update, or a summary when more than three arrive together.",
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
      // An imported file may hold any time.
      const times = [...new Set([...halfHours, settings[name]])].sort();
      return times.map((time) => [time, time]);
    });
  }
}
