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
        "The browser didn't allow notifications.",
        "Try again, and choose Allow when it asks.",
      );
    }
  }
}
