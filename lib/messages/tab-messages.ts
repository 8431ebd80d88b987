namespace Gangway.TabMessages {
  /** Asks a tab's content script. Gives `undefined` where none runs. */
  export function send<Name extends keyof Messages.TabTable>(
    tabId: number,
    name: Name,
    request: Messages.TabTable[Name]["request"],
  ): Promise<Messages.TabTable[Name]["reply"] | undefined> {
    return chrome.tabs.sendMessage(tabId, { name, request }, { frameId: 0 }).catch(() => undefined);
  }
}
