/**
 * Works out what sent a message: one of our pages, a content script, or one of our frames.
 *
 * A site can embed our frames itself, so a frame starts without any rights. The content script that
 * opens a frame puts a secret in its address. The frame sends that to the worker, and is admitted
 * once the tab's content script confirms the secret.
 */
namespace Gangway.Senders {
  const KEY_PREFIX = "frames:";

  export async function identify(
    from: chrome.runtime.MessageSender,
    signal: AbortSignal,
  ): Promise<Sender> {
    const { tab } = from;
    const senderUrl = URL.parse(from.url ?? "");
    const isOurs = senderUrl?.protocol === location.protocol;
    // `from.url` isn't updated by `history.pushState`, so the repository is read from the tab's
    // URL. https://github.com/interledger/web-monetization-projects/issues/33
    const tabUrl = URL.parse(tab?.url ?? "");
    const isOnSite = tabUrl && (isOurs || tabUrl.origin === senderUrl?.origin);
    const sender: Omit<Sender, "kind"> = {
      ...(isOnSite ? await locate(tabUrl) : { place: null }),
      document: `${from.frameId} ${from.documentId}`,
      tab,
      signal,
    };
    if (!isOurs) {
      return { ...sender, kind: "content-script" };
    }
    if (!from.frameId && !senderUrl.pathname.startsWith("/frames/")) {
      return { ...sender, kind: "own-page" };
    }
    const name = sender.host && (await admittedFrames(tab))[sender.document];
    return { ...sender, kind: name ?? "stranger" };
  }

  /** Returns the frame's parameters. The content script confirms each secret only once. */
  export async function admit(secret: string, { tab, host, document }: Sender) {
    const frame =
      host && tab?.id !== undefined && (await Messages.sendToTab(tab.id, "frame.vouch", secret));
    if (!frame) {
      throw Failures.invalid("Gangway didn't open this frame.");
    }
    const others = Object.entries(await admittedFrames(tab)).filter(
      ([, name]) => name !== frame.name,
    );
    const frames = { ...Object.fromEntries(others), [document]: frame.name };
    await chrome.storage.session.set({ [storageKey(tab)]: frames });
    chrome.tabs.onRemoved.addListener(forgetClosedTabs);
    return frame.parameters;
  }

  async function locate(address: URL): Promise<Pick<Sender, "host" | "place">> {
    const settings = await Settings.load();
    const host = Hosts.at(address.origin + address.pathname, settings);
    return { host, place: host ? RepoUrl.fromUrl(address.href, [host]) : null };
  }

  /** The tab's latest frame of each name, by document. Stored, because the worker may restart. */
  async function admittedFrames(tab?: chrome.tabs.Tab): Promise<Record<string, Frames.Name>> {
    const key = storageKey(tab);
    const stored =
      await chrome.storage.session.get<Record<string, Record<string, Frames.Name>>>(key);
    return stored[key] ?? {};
  }

  function storageKey(tab?: chrome.tabs.Tab): string {
    return KEY_PREFIX + tab?.id;
  }

  /** The listener is removed with the last key, so that closing a tab doesn't start the worker. */
  async function forgetClosedTabs(closedId?: number): Promise<void> {
    const storedKeys = async () =>
      (await chrome.storage.session.getKeys()).filter((key) => key.startsWith(KEY_PREFIX));
    const keys = await storedKeys();
    if (keys.length > 0) {
      const open = (await chrome.tabs.query({})).filter(({ id }) => id !== closedId);
      const openKeys = open.map(storageKey);
      await chrome.storage.session.remove(keys.filter((key) => !openKeys.includes(key)));
    }
    if ((await storedKeys()).length === 0) {
      chrome.tabs.onRemoved.removeListener(forgetClosedTabs);
    }
  }

  chrome.tabs.onRemoved.addListener(forgetClosedTabs);
  forgetClosedTabs();
}
