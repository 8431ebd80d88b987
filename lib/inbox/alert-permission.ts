namespace Gangway.AlertPermission {
  export const PERMISSION: chrome.permissions.Permissions = { permissions: ["notifications"] };

  /** Prompts only if it is missing. Call it first thing in a click's handler. */
  export async function ask(): Promise<void> {
    if (!(await chrome.permissions.request(PERMISSION))) {
      throw Failures.browser(
        "The browser didn't allow notifications.",
        "Try again, and choose Allow when it asks.",
      );
    }
  }
}
