namespace Gangway.BrowserShortcuts {
  /** Opens the browser's own page for rebinding the popup's shortcut. */
  export function open(): void {
    const firefox = chrome.commands as { openShortcutSettings?(): void };
    if (firefox.openShortcutSettings) {
      firefox.openShortcutSettings();
    } else {
      chrome.tabs.create({ url: "chrome://extensions/shortcuts" });
    }
  }
}
