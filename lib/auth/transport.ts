/**
 * Sends the calls of an `Api.Client` as one account, or signed out. It runs only in the worker and
 * the download page, because it needs the tokens.
 *
 * Identical reads that overlap share one request, and a read is retried after a temporary failure.
 * A write is sent only once, because the host may have carried it out although no reply came.
 */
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
      withRetries(call, signal, () => ApiRequest.send(call, { authorization }, signal)),
    );
  }

  export function send(
    call: Api.Call,
    account: AccountRef,
    signal?: AbortSignal,
  ): Promise<Api.Reply> {
    const run = (sharedSignal?: AbortSignal) =>
      withCredentials(call, account, sharedSignal, async (identity) => {
        await checkSiteSignIn(call, identity);
        return ApiRequest.send(call, identity, sharedSignal);
      });
    if (!Endpoint.isRead(call)) {
      // A read that began before this write must not answer one that begins after it.
      return run(signal).finally(() => reads.invalidate());
    }
    return reads.join(JSON.stringify([account.accountId, call]), run, signal);
  }

  /** The response with its body unread, for files and archives. Read it with `Http.chunks`. */
  export function stream(call: Api.Call, account: AccountRef, init: Http.Init = {}) {
    const signal = init.signal ?? undefined;
    return withCredentials(call, account, signal, (identity) =>
      ApiRequest.stream(call, identity, init),
    );
  }

  /**
   * Checks the site's user first, because GraphQL answers a signed-out request without an error.
   */
  async function checkSiteSignIn(call: Api.Call, identity: ApiRequest.Identity) {
    if (!identity.usesSiteSignIn) {
      return;
    }
    const account = await Accounts.get(identity.account?.accountId ?? "");
    if (!account || !Endpoint.isRead(call)) {
      throw Failures.needsToken(call.host.host);
    }
    await SiteSignIn.confirm(account);
  }

  function withCredentials<T>(
    call: Api.Call,
    { accountId }: AccountRef,
    signal: AbortSignal | undefined,
    work: (identity: ApiRequest.Identity) => Promise<T>,
  ): Promise<T> {
    const namespace = PUBLIC_ROUTE.test(call.route) ? namespaceOf(call) : undefined;
    const account = { host: call.host.host, accountId };
    return withRetries(call, signal, () => Credentials.use(account, namespace, work));
  }

  /**
   * The repository's owner. Empty on GitLab, where a 403 concerns one feature and not the group.
   */
  function namespaceOf({ parameters: { owner } }: Api.Call): string {
    return Shape.text(owner) ? owner.toLowerCase() : "";
  }

  function withRetries<T>(call: Api.Call, signal: AbortSignal | undefined, work: () => Promise<T>) {
    if (Endpoint.isRead(call)) {
      return Http.withRetries(call.attempts ?? READ_ATTEMPTS, signal, work);
    }
    const wasOnline = navigator.onLine;
    return work().catch((error) => {
      throw wasOnline ? Failures.ofWrite(error) : error;
    });
  }
}
