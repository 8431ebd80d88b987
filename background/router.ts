/** Hands each message to its handler, if the sender may call it. */
namespace Gangway.Router {
  type Table = Messages.Table;

  export interface Sender {
    /** False for a content script, which a hostile page is assumed to control. */
    isExtensionPage: boolean;
    /** The repository that the sender's tab shows. */
    place: Place | null;
    tab?: chrome.tabs.Tab;
    /** Aborted when the caller cancels. */
    signal: AbortSignal;
  }

  /** The extension's own pages may call everything. This says what a content script may. */
  type Access<Request> =
    "extension-pages" | "content-scripts" | ((request: Request, sender: Sender) => boolean);

  type Handler = (request: never, sender: Sender) => Promise<unknown>;

  const handlers = new Map<string, Handler>();
  const running = new Map<string, AbortController>();

  export function handle<Name extends keyof Table>(
    name: Name,
    access: Access<Table[Name]["request"]>,
    handler: (
      request: Table[Name]["request"],
      sender: Sender,
    ) => Promise<Table[Name]["reply"] extends undefined ? unknown : Table[Name]["reply"]>,
  ): void {
    handlers.set(name, (request, sender) => {
      const isOpen =
        typeof access === "function" ? access(request, sender) : access === "content-scripts";
      if (!sender.isExtensionPage && !isOpen) {
        throw Failures.invalid(`This page may not ask for ${name}.`);
      }
      return handler(request, sender);
    });
  }

  /** Access for a request whose `place` must be in the repository that the sender's tab shows. */
  export function ownRepository({ place }: { place: Repository }, sender: Sender): boolean {
    const own = sender.place;
    const isOnHost = own?.provider === place.provider && own.host === place.host;
    return isOnHost && Places.key(own) === Places.key(place);
  }

  async function dispatch(
    { name, request, id = crypto.randomUUID() }: Messages.Envelope,
    from: chrome.runtime.MessageSender,
  ): Promise<Messages.Outcome<unknown>> {
    const controller = new AbortController();
    running.set(id, controller);
    try {
      const handler = handlers.get(name);
      if (!handler) {
        throw Failures.invalid(`There is no message called ${name}.`);
      }
      return { reply: await handler(request as never, await identify(from, controller.signal)) };
    } catch (error) {
      return { failure: ApiError.factsOf(error) };
    } finally {
      running.delete(id);
    }
  }

  async function identify(
    from: chrome.runtime.MessageSender,
    signal: AbortSignal,
  ): Promise<Sender> {
    const frame = URL.parse(from.url ?? "");
    const isExtensionPage = frame?.protocol === location.protocol;
    // The frame's address is the one first loaded; the tab's follows soft navigation.
    const tab = URL.parse(from.tab?.url ?? "");
    const place =
      tab?.protocol === "https:" && (isExtensionPage || tab.origin === frame?.origin)
        ? RepoUrl.fromUrl(tab.href, Hosts.added(await Settings.load()))
        : null;
    return { isExtensionPage, place, tab: from.tab, signal };
  }

  chrome.runtime.onMessage.addListener((envelope: Messages.Envelope, from, respond) => {
    if (envelope.name === "cancel") {
      running.get(envelope.id ?? "")?.abort();
      respond();
      return false;
    }
    dispatch(envelope, from).then(respond);
    return true;
  });
}
