/** The optional permission to show desktop alerts. */
namespace Gangway.AlertPermission {
  export const PERMISSION: chrome.permissions.Permissions = { permissions: ["notifications"] };

  /**
   * Prompts if the permission is missing. Call this in a click's handler before any `await`,
   * because the browser prompts only during a user's action.
   */
  export async function ask(): Promise<void> {
    if (!(await chrome.permissions.request(PERMISSION))) {
      throw Failures.browser(
        "The browser didn't allow notifications, so Gangway can't show alerts.",
        "Try again, and choose Allow when the browser asks.",
      );
    }
  }

  /**
   * Starts `subscribe` without waiting for the user's answer. Firefox's prompt can lie behind the
   * popup, and closing the popup ends its script.
   */
  export async function askDuring(subscribe: () => Promise<unknown>): Promise<void> {
    const subscribing = subscribe();
    const asking = ask();
    // A refusal is reported below, unless the subscription fails first.
    asking.catch(ApiError.ignore);
    await subscribing;
    await asking;
  }
}
