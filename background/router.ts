/** Hands each message to its handler, if the sender may call it. */
namespace Gangway.Router {
  type Table = Messages.Table;

  type Handler = (request: never, sender: Sender) => Promise<unknown>;

  const handlers = new Map<string, Handler>();
  const running = new Map<string, AbortController>();

  export function handle<Name extends keyof Table>(
    name: Name,
    handler: (
      request: Table[Name]["request"],
      sender: Sender,
    ) => Promise<Table[Name]["reply"] extends undefined ? unknown : Table[Name]["reply"]>,
  ): void {
    handlers.set(name, handler);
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
      const sender = await Senders.identify(from, controller.signal);
      if (!Access.allows(name as keyof Table, request, sender)) {
        throw Failures.invalid(`This page may not ask for ${name}.`);
      }
      if (sender.tab?.incognito) {
        Incognito.notePrivateUse();
      }
      return { reply: await handler(request as never, sender) };
    } catch (error) {
      return { failure: ApiError.infoOf(error) };
    } finally {
      running.delete(id);
    }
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
