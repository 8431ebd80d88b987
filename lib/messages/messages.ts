/**
 * Sends typed messages to the worker and to content scripts.
 *
 * `Table` gives each message's request and reply. An exception can't be sent between scripts, so
 * the worker's `Router` replies with either a result or an `ErrorInfo`, and `send` throws that
 * again.
 */
namespace Gangway.Messages {
  /** The messages that change something on a host. If one gets no reply, its outcome is unknown. */
  const WRITES: (keyof Table)[] = [
    "accounts.manageToken",
    "actions.command",
    "boards.place",
    "inbox.act",
    "inbox.actLater",
    "inbox.open",
    "issues.create",
    "review.submit",
  ];

  /** Asks the worker. Whatever its handler throws is thrown here as an `ApiError`. */
  export async function send<Name extends keyof Table>(
    name: Name,
    request: Table[Name]["request"],
    signal?: AbortSignal,
  ): Promise<Table[Name]["reply"]> {
    signal?.throwIfAborted();
    const id = signal && Random.id();
    const cancel = () => chrome.runtime.id && chrome.runtime.sendMessage({ name: "cancel", id });
    signal?.addEventListener("abort", cancel);
    // If the worker stops before it replies, the browser either rejects or resolves with nothing.
    const outcome = await chrome.runtime
      .sendMessage<Envelope, Outcome<Table[Name]["reply"]> | undefined>({ name, request, id })
      .catch(() => undefined);
    signal?.removeEventListener("abort", cancel);
    signal?.throwIfAborted();
    if (!outcome) {
      throw isWrite(name, request)
        ? Failures.ofWrite(Failures.interrupted())
        : Failures.interrupted();
    }
    if ("failure" in outcome) {
      throw new ApiError(outcome.failure);
    }
    return outcome.reply;
  }

  function isWrite(name: keyof Table, request: unknown): boolean {
    const isWritingCall = name === "api.call" && !(request as Api.Call).route.startsWith("GET ");
    return isWritingCall || WRITES.includes(name);
  }

  /** Asks a tab's content script. Gives `undefined` where none runs. */
  export function sendToTab<Name extends keyof TabTable>(
    tabId: number,
    name: Name,
    request: TabTable[Name]["request"],
  ): Promise<TabTable[Name]["reply"] | undefined> {
    return chrome.tabs.sendMessage(tabId, { name, request }, { frameId: 0 }).catch(() => undefined);
  }

  /** A client for surfaces that hold no token: the worker makes its calls. */
  export function apiClient(host: WithLogin): Api.Client {
    return new Api.Client(host, (call, signal) =>
      send("api.call", { ...call, login: host.login }, signal),
    );
  }
}
