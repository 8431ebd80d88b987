/** Sends calls from the worker and the download page, with the host's token if there is one. */
namespace Gangway.Transport {
  const READ_ATTEMPTS = 3;
  const PUBLIC_ROUTE = /^(GET|HEAD) \/(repos|repositories|projects|search)\//;

  const reads = new InFlight<Api.Reply>();

  export function client(host: Host): Api.Client {
    return new Api.Client(host, send);
  }

  /** A client for credentials that aren't stored: a token to verify, or an app's id and secret. */
  export function clientAs(host: Host, authorization: string): Api.Client {
    return new Api.Client(host, (call, signal) =>
      retrying(call, signal, () => Exchange.reply(call, { authorization }, signal)),
    );
  }

  export async function send(call: Api.Call, signal?: AbortSignal): Promise<Api.Reply> {
    const run = (stop?: AbortSignal) =>
      authorized(call, stop, (identity) => Exchange.reply(call, identity, stop));
    if (!Endpoint.isRead(call)) {
      // A read that began before this write must not answer one that begins after it.
      return run(signal).finally(() => reads.invalidate());
    }
    const { session } = await Accounts.owner(call.host.host);
    return reads.join(JSON.stringify([session, call]), run, signal);
  }

  /** The response with its body unread, for files and archives. Read it with `Http.chunks`. */
  export function stream(call: Api.Call, init: Http.Init = {}): Promise<Response> {
    const signal = init.signal ?? undefined;
    return authorized(call, signal, (identity) => Exchange.stream(call, identity, init));
  }

  function authorized<T>(
    call: Api.Call,
    signal: AbortSignal | undefined,
    work: (identity: Exchange.Identity) => Promise<T>,
  ): Promise<T> {
    const namespace = PUBLIC_ROUTE.test(call.route) ? namespaceOf(call) : undefined;
    return retrying(call, signal, () => Credentials.use(call.host.host, namespace, work));
  }

  /** Empty where the call names no owner. On GitLab a 403 is about one feature, not the group. */
  function namespaceOf({ parameters: { owner } }: Api.Call): string {
    return Shape.text(owner) ? owner.toLowerCase() : "";
  }

  function retrying<T>(call: Api.Call, signal: AbortSignal | undefined, work: () => Promise<T>) {
    if (Endpoint.isRead(call)) {
      return Http.withRetries(call.attempts ?? READ_ATTEMPTS, signal, work);
    }
    const wasOnline = navigator.onLine;
    return work().catch((error) => {
      throw wasOnline ? Failures.ofWrite(error) : error;
    });
  }
}
