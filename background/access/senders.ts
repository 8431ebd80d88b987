/** Tells the kinds of sender apart, and admits a frame once its tab's content script vouches for it. */
namespace Gangway.Senders {
  export async function identify(
    from: chrome.runtime.MessageSender,
    signal: AbortSignal,
  ): Promise<Sender> {
    const { tab } = from;
    const own = URL.parse(from.url ?? "");
    const isOurs = own?.protocol === location.protocol;
    // The sender's address is the one first loaded; the tab's follows soft navigation.
    const shown = URL.parse(tab?.url ?? "");
    const isOnSite = shown && (isOurs || shown.origin === own?.origin);
    const sender: Omit<Sender, "kind"> = {
      ...(isOnSite ? await whereIs(shown) : { place: null }),
      document: `${from.frameId} ${from.documentId}`,
      tab,
      signal,
    };
    if (!isOurs) {
      return { ...sender, kind: "content-script" };
    }
    if (!from.frameId && !own.pathname.startsWith("/frames/")) {
      return { ...sender, kind: "own-page" };
    }
    const name = sender.host && (await admitted(tab))[sender.document];
    return { ...sender, kind: name ?? "stranger" };
  }

  /** Gives the frame's parameters. The content script answers for each secret once. */
  export async function admit(secret: string, { tab, host, document }: Sender) {
    const opening =
      host && tab?.id !== undefined && (await Messages.sendToTab(tab.id, "frame.vouch", secret));
    if (!opening) {
      throw Failures.invalid("Gangway didn't open this frame.");
    }
    const others = Object.entries(await admitted(tab)).filter(([, name]) => name !== opening.name);
    const frames = { ...Object.fromEntries(others), [document]: opening.name };
    await chrome.storage.session.set({ [keyOf(tab)]: frames });
    return opening.parameters;
  }

  async function whereIs(address: URL): Promise<Pick<Sender, "host" | "place">> {
    const settings = await Settings.load();
    const host = Hosts.at(address.origin + address.pathname, settings);
    return { host, place: host ? RepoUrl.fromUrl(address.href, [host]) : null };
  }

  /** The latest frame of each name, by its document. Stored, since a frame outlives the worker. */
  async function admitted(tab?: chrome.tabs.Tab): Promise<Record<string, Frames.Name>> {
    const key = keyOf(tab);
    const stored =
      await chrome.storage.session.get<Record<string, Record<string, Frames.Name>>>(key);
    return stored[key] ?? {};
  }

  function keyOf(tab?: chrome.tabs.Tab): string {
    return `frames:${tab?.id}`;
  }
}
