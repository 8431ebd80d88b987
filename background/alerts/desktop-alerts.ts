/** `chrome.notifications` exists only while its permission is granted. */
namespace Gangway.DesktopAlerts {
  /** Begins the id of an alert whose click opens the address that ends its id. */
  export const LINK = "link ";

  export function arePermitted(): Promise<boolean> {
    return chrome.permissions.contains({ permissions: ["notifications"] });
  }

  export async function areWanted(settings: Settings.Values): Promise<boolean> {
    return settings.inboxAlerts && !QuietHours.include(new Date(), settings) && arePermitted();
  }

  export function showLink(url: string, title: string, message: string): Promise<void> {
    return show(`${LINK}${Random.id()} ${url}`, title, message, ["Open"]);
  }

  export async function show(id: string, title: string, message: string, labels: string[]) {
    const iconUrl = chrome.runtime.getURL("icons/128.png");
    const plain = { type: "basic", iconUrl, title, message } as const;
    // Replacing an alert that is still there would be silent.
    await chrome.notifications.clear(id);
    try {
      const buttons = labels.map((label) => ({ title: label }));
      await chrome.notifications.create(id, { ...plain, buttons });
    } catch {
      // Firefox has no buttons, and throws if given any.
      await chrome.notifications.create(id, plain);
    }
  }
}
