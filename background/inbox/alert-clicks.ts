/** What a click on a desktop alert, or on one of its buttons, does. */
namespace Gangway.AlertClicks {
  const OPEN_BUTTON = 0;

  async function respond(alert: string, button = OPEN_BUTTON): Promise<void> {
    const [user, id = "", ...address] = alert.split(" ");
    await chrome.notifications.clear(alert);
    if (alert.startsWith(DesktopAlerts.LINK)) {
      await ThreadOpener.showTab(address.join(" "));
      return;
    }
    if (id === InboxAlerts.SUMMARY) {
      await ThreadOpener.showTab("/popup/popup.html#inbox");
      return;
    }
    const { accountId = "" } =
      (await Mailboxes.holders()).find((one) => Accounts.userKey(one) === user) ?? {};
    try {
      await (button === OPEN_BUTTON ? ThreadOpener.open(accountId, id) : markRead(accountId, id));
    } catch (error) {
      const { message, nextStep } = ApiError.infoOf(error);
      await DesktopAlerts.show(alert, "Still in your inbox", `${message} ${nextStep}`.trim(), [
        "Open",
      ]);
    }
  }

  async function markRead(accountId: string, id: string): Promise<void> {
    const { account, thread } = await ThreadOpener.find(accountId, id);
    await ThreadActions.perform(account, "read", [thread]);
  }

  /** Adding the same listener again changes nothing. */
  function listen(): void {
    chrome.notifications?.onClicked.addListener(respond);
    chrome.notifications?.onButtonClicked?.addListener(respond);
  }

  listen();
  chrome.permissions.onAdded.addListener(listen);
}
