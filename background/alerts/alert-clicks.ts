/** Handles a click on a desktop alert or on one of its buttons. `DesktopAlerts` lists the ids. */
namespace Gangway.AlertClicks {
  const OPEN_BUTTON = 0;
  const RECENT_ALERTS = "/popup/popup.html?view=recent-alerts#work";

  async function handleClick(alertId: string, button = OPEN_BUTTON): Promise<void> {
    const [userKey, id = ""] = alertId.split(" ");
    await chrome.notifications.clear(alertId);
    if (userKey === "event" || userKey === "events") {
      const url = userKey === "event" ? await AlertStream.urlOf(alertId) : undefined;
      await ThreadOpener.showTab(url ?? RECENT_ALERTS);
      return;
    }
    if (id === DesktopAlerts.SUMMARY_ID) {
      await ThreadOpener.showTab("/popup/popup.html#inbox");
      return;
    }
    const { accountId = "" } =
      (await Mailboxes.accounts()).find((one) => Accounts.userKey(one) === userKey) ?? {};
    try {
      await (button === OPEN_BUTTON ? ThreadOpener.open(accountId, id) : markRead(accountId, id));
    } catch (error) {
      const { message, nextStep } = ApiError.infoOf(error);
      await DesktopAlerts.show({
        id: alertId,
        title: "Still in your inbox",
        message: `${message} ${nextStep}`.trim(),
        buttons: ["Open"],
      });
    }
  }

  async function markRead(accountId: string, id: string): Promise<void> {
    const { account, thread } = await ThreadOpener.find(accountId, id);
    await ThreadActions.perform(account, "read", [thread]);
  }

  /**
   * Runs again when a permission is granted, because `chrome.notifications` may not have existed
   * before. Adding the same listener twice has no effect.
   */
  function listen(): void {
    chrome.notifications?.onClicked.addListener(handleClick);
    chrome.notifications?.onButtonClicked?.addListener(handleClick);
  }

  listen();
  chrome.permissions.onAdded.addListener(listen);
}
