/**
 * The bell in the inbox's bar, which turns desktop alerts on and off.
 *
 * Alerts need both a setting and the browser's permission. The prompt for the permission can close
 * the popup, which ends this script. So the setting is saved without waiting for the answer, and
 * alerts start as soon as the user allows them.
 */
namespace Gangway.AlertsButton {
  const PROMPT_ADVICE =
    "Choose Allow when the browser asks. If you don't see its question, close this popup.";

  export function create(signal: AbortSignal): HTMLElement {
    const button = Views.iconButton("bell", "Turn on alerts", () => toggle().catch(Popup.report));
    let isPermitted = false;
    let isWanted = false;

    async function toggle(): Promise<void> {
      if (isPermitted && isWanted) {
        await SettingsWriter.set({ inboxAlerts: false });
        Popup.notify(Views.notice("success", "Desktop alerts are off."));
      } else {
        await turnOn(isWanted, isPermitted);
      }
      await update();
    }

    async function update(): Promise<void> {
      isPermitted = await chrome.permissions.contains(AlertPermission.PERMISSION);
      const areOn = isPermitted && isWanted;
      const label = areOn ? "Turn off alerts" : "Turn on alerts";
      if (button.title !== label) {
        button.title = label;
        button.ariaLabel = label;
        Dom.fill(button, Dom.icon(areOn ? "bell-fill" : "bell"));
      }
    }

    AddressBox.watch(({ settings }) => {
      isWanted = settings.inboxAlerts;
      update();
    }, signal);
    return button;
  }

  async function turnOn(wasWanted: boolean, isPermitted: boolean): Promise<void> {
    Popup.notify(isPermitted ? null : Views.notice("info", PROMPT_ADVICE));
    try {
      await AlertPermission.askDuring(() => SettingsWriter.set({ inboxAlerts: true }));
    } catch (error) {
      // The setting is synced, and another computer may have the permission.
      await SettingsWriter.set({ inboxAlerts: wasWanted });
      throw error;
    }
    Popup.notify(Views.notice("success", "Desktop alerts are on."));
  }
}
