/**
 * Receives every message that is sent to the worker.
 *
 * A feature registers its handlers with `handle` when it loads. For each message the router
 * identifies the sender, asks `Access` whether it is allowed, and replies with the handler's result
 * or error. The few handlers that belong to no feature are at the end of this file.
 */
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

  // The popup, frames and content scripts hold no tokens, so the worker sends their API calls.
  handle("api.call", ({ login, ...call }, sender) => {
    const { owner } = call.parameters;
    const subject = { ...call.host, login, owner: Shape.text(owner) ? owner : undefined };
    const withAccount = Endpoint.isRead(call) ? SenderAccount.read : SenderAccount.write;
    return withAccount(sender, subject, (account) => Transport.send(call, account, sender.signal));
  });

  // A frame talks to its content script through the worker, because the site can read `postMessage`.
  handle("frame.admit", Senders.admit);
  handle("frame.close", async (result, { tab, kind }) => {
    if (tab?.id !== undefined) {
      await Messages.sendToTab(tab.id, "frame.closed", { name: kind, result });
    }
  });

  // Errors outside any handler are logged in the same way as those inside one.
  addEventListener("error", ({ error }) => ApiError.ignore(error));
  addEventListener("unhandledrejection", ({ reason }) => ApiError.ignore(reason));
}
