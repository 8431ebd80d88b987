/**
 * Shows and closes desktop alerts. `chrome.notifications` exists only while the optional permission
 * is granted.
 *
 * An alert's id is "event RANDOM", "events RANDOM" for a summary, "USER THREAD" or "USER summary".
 * It never holds an address, because Chromium shows no alert whose id has over 500 characters.
 */
namespace Gangway.DesktopAlerts {
  export interface Alert {
    id: string;
    title: string;
    message: string;
    buttons: string[];
  }

  /** Takes the place of THREAD in the id of a summary of one user's notifications. */
  export const SUMMARY_ID = "summary";

  export function arePermitted(): Promise<boolean> {
    return chrome.permissions.contains({ permissions: ["notifications"] });
  }

  export async function areWanted(settings: Settings.Values): Promise<boolean> {
    return settings.inboxAlerts && !QuietHours.include(new Date(), settings) && arePermitted();
  }

  export function threadAlertId(user: Accounts.User, threadId: string): string {
    return `${Accounts.userKey(user)} ${threadId}`;
  }

  export async function show({ id, title, message, buttons }: Alert): Promise<void> {
    const iconUrl = chrome.runtime.getURL("icons/128.png");
    const plain = { type: "basic", iconUrl, title, message } as const;
    // Replacing an alert that is still shown would not notify the user again.
    await chrome.notifications.clear(id);
    try {
      await chrome.notifications.create(id, {
        ...plain,
        buttons: buttons.map((label) => ({ title: label })),
      });
    } catch {
      // Firefox throws if an alert has buttons:
      // https://bugzilla.mozilla.org/show_bug.cgi?id=1336759
      await chrome.notifications.create(id, plain);
    }
  }

  /** Closes the alerts of notifications that are no longer in the inbox. */
  export async function closeOutdated(inboxes: Inbox.Filtered[]): Promise<void> {
    if (!(await arePermitted())) {
      return;
    }
    const current = new Set(
      inboxes.flatMap(({ account, shown }) =>
        shown.flatMap(({ id }) => [threadAlertId(account, id), threadAlertId(account, SUMMARY_ID)]),
      ),
    );
    const onScreen = Object.keys(await chrome.notifications.getAll());
    const outdated = onScreen.filter((id) => !current.has(id) && !/^events? /.test(id));
    await Promise.all(outdated.map((id) => chrome.notifications.clear(id)));
  }
}
