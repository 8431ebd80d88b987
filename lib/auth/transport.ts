/** Sends calls from the worker and the download page, each under one sign-in or none. */
namespace Gangway.Transport {
  const READ_ATTEMPTS = 3;
  const PUBLIC_ROUTE = /^(GET|HEAD) \/(repos|repositories|projects|search)\//;

  const reads = new InFlight<Api.Reply>();

  export function client(host: WithAccount): Api.Client {
    return new Api.Client(host, (call, signal) => send(call, host, signal));
  }

  /** A client for credentials that aren't stored: a token to verify, or an app's id and secret. */
  export function clientAs(host: Host, authorization: string): Api.Client {
    return new Api.Client(host, (call, signal) =>
      retrying(call, signal, () => Exchange.reply(call, { authorization }, signal)),
    );
  }

  export function send(
    call: Api.Call,
    owner: AccountRef,
    signal?: AbortSignal,
  ): Promise<Api.Reply> {
    const run = (stop?: AbortSignal) =>
      authorized(call, owner, stop, async (identity) => {
        await checkSiteSignIn(call, identity);
        return Exchange.reply(call, identity, stop);
      });
    if (!Endpoint.isRead(call)) {
      // A read that began before this write must not answer one that begins after it.
      return run(signal).finally(() => reads.invalidate());
    }
    return reads.join(JSON.stringify([owner.accountId, call]), run, signal);
  }

  /** The response with its body unread, for files and archives. Read it with `Http.chunks`. */
  export function stream(call: Api.Call, owner: AccountRef, init: Http.Init = {}) {
    const signal = init.signal ?? undefined;
    return authorized(call, owner, signal, (identity) => Exchange.stream(call, identity, init));
  }

  /** The site's user can change at any time, and GraphQL answers for nobody without an error. */
  async function checkSiteSignIn(call: Api.Call, { usesSiteSignIn, owner }: Exchange.Identity) {
    if (!usesSiteSignIn) {
      return;
    }
    const account = await Accounts.get(owner?.accountId ?? "");
    if (!account || !Endpoint.isRead(call)) {
      throw Failures.needsToken(call.host.host);
    }
    await SiteSignIn.confirm(account);
  }

  function authorized<T>(
    call: Api.Call,
    { accountId }: AccountRef,
    signal: AbortSignal | undefined,
    work: (identity: Exchange.Identity) => Promise<T>,
  ): Promise<T> {
    const namespace = PUBLIC_ROUTE.test(call.route) ? namespaceOf(call) : undefined;
    const owner = { host: call.host.host, accountId };
    return retrying(call, signal, () => Credentials.use(owner, namespace, work));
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
