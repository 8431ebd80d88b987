/**
 * Shows desktop alerts for the inbox and the watch.
 *
 * The worker may have restarted by the time an alert is clicked, so the alert's id holds everything
 * that `AlertClicks` needs. `chrome.notifications` exists only while the optional permission is
 * granted.
 */
namespace Gangway.DesktopAlerts {
  /** An alert with the id "link RANDOM URL" opens that URL. */
  export const LINK_PREFIX = "link ";

  const signInAlertShown = new Store<true>("sign-in-alert");

  export function arePermitted(): Promise<boolean> {
    return chrome.permissions.contains({ permissions: ["notifications"] });
  }

  export async function areWanted(settings: Settings.Values): Promise<boolean> {
    return settings.inboxAlerts && !QuietHours.include(new Date(), settings) && arePermitted();
  }

  export function showLink(url: string, title: string, message: string): Promise<void> {
    return show(`${LINK_PREFIX}${Random.id()} ${url}`, title, message, ["Open"]);
  }

  export async function show(id: string, title: string, message: string, buttonLabels: string[]) {
    const iconUrl = chrome.runtime.getURL("icons/128.png");
    const plain = { type: "basic", iconUrl, title, message } as const;
    // Replacing an alert that is still shown would not notify the user again.
    await chrome.notifications.clear(id);
    try {
      const buttons = buttonLabels.map((label) => ({ title: label }));
      await chrome.notifications.create(id, { ...plain, buttons });
    } catch {
      // Firefox throws if an alert has buttons:
      // https://bugzilla.mozilla.org/show_bug.cgi?id=1336759
      await chrome.notifications.create(id, plain);
    }
  }

  /**
   * Call this after each poll. When an account's token stops working, its alerts stop too, so the
   * user gets one alert about that.
   */
  export function reportSignInState(
    account: AccountSummary,
    failure?: Api.ErrorInfo,
  ): Promise<void> {
    return navigator.locks.request(`sign-in alert ${account.accountId}`, async () => {
      const wasShown = await signInAlertShown.get(account);
      if (!failure && wasShown) {
        await signInAlertShown.delete(account);
      }
      const isSignedOut = failure?.kind === "bad-token" || failure?.kind === "needs-account";
      if (isSignedOut && !wasShown && (await areWanted(await Settings.load()))) {
        await signInAlertShown.set(account, "", true);
        const message = `Gangway can't read ${Accounts.userLabel(account)} until then.`;
        await showLink(
          "/options/options.html#accounts",
          `Sign in to ${account.host} again`,
          message,
        );
      }
    });
  }
}
