/**
 * Handles a click on a desktop alert or on one of its buttons. The alert's id is "link RANDOM URL",
 * "USER summary" or "USER THREAD".
 */
namespace Gangway.AlertClicks {
  const OPEN_BUTTON = 0;

  async function handleClick(alertId: string, button = OPEN_BUTTON): Promise<void> {
    const [userKey, id = "", ...address] = alertId.split(" ");
    await chrome.notifications.clear(alertId);
    if (alertId.startsWith(DesktopAlerts.LINK_PREFIX)) {
      await ThreadOpener.showTab(address.join(" "));
      return;
    }
    if (id === InboxAlerts.SUMMARY_ID) {
      await ThreadOpener.showTab("/popup/popup.html#inbox");
      return;
    }
    const { accountId = "" } =
      (await Mailboxes.accounts()).find((one) => Accounts.userKey(one) === userKey) ?? {};
    try {
      await (button === OPEN_BUTTON ? ThreadOpener.open(accountId, id) : markRead(accountId, id));
    } catch (error) {
      const { message, nextStep } = ApiError.infoOf(error);
      await DesktopAlerts.show(alertId, "Still in your inbox", `${message} ${nextStep}`.trim(), [
        "Open",
      ]);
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
