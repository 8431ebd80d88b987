/**
 * Sends one request to a site's API, with the credentials that it is given.
 *
 * It limits the number of concurrent requests, obeys known rate limits, and turns an error status
 * into an `ApiError`. Replies are cached with their ETag, so that a repeated read is a conditional
 * request. `Transport` adds retries, and `Credentials` supplies the identity.
 */
namespace Gangway.ApiRequest {
  export interface Identity {
    /** Absent for a token that isn't stored. Its replies and rate limits aren't stored either. */
    account?: AccountRef;
    /** The account's own server. The token or cookie goes there, even if the call names another. */
    server?: Host;
    usesSiteSignIn?: boolean;
    authorization?: string;
    clientId?: string;
  }

  interface CachedReply {
    etag: string;
    headers: Record<string, string>;
    text: string;
  }

  /**
   * GitHub allows 100, shared by all of the user's tools.
   * https://docs.github.com/rest/using-the-rest-api/rate-limits-for-the-rest-api
   */
  const MAX_CONCURRENT_PER_HOST = 8;

  const cache = new HistoryCache<CachedReply>("replies", { entries: 300, bytes: 8_000_000 });
  const semaphores = new Map<string, Semaphore>();

  export function send(call: Api.Call, identity: Identity, signal?: AbortSignal) {
    return semaphoreOf(call.host).run(async (): Promise<Api.Reply> => {
      const request = buildRequest(call, identity);
      const cacheAccount =
        call.route.startsWith("GET ") && !call.fresh ? identity.account : undefined;
      const key = `${request.url} ${JSON.stringify(request.headers)}`;
      const cached = cacheAccount && (await cache.get(cacheAccount, key));
      if (cached) {
        request.headers["if-none-match"] = cached.etag;
      }
      const response = await fetchChecked(call, request, identity, { signal });
      const headers = Object.fromEntries(response.headers);
      if (cached && response.status === 304) {
        const data = decode(call, cached.text);
        return { status: 200, headers: { ...cached.headers, ...headers }, data };
      }
      const text = await Http.text(response, call.timeoutMs);
      const data = decode(call, text);
      if (cacheAccount && headers.etag && response.status === 200) {
        const entry = { etag: headers.etag, headers, text };
        // A full disk must not fail a request that succeeded.
        await cache.set(cacheAccount, key, entry, text.length).catch(ApiError.ignore);
      }
      const info = responseInfo(call, identity, response);
      const answer = Endpoint.isGraphQl(call) && (await graphQlAnswer(data, identity, info));
      return { status: response.status, headers, data: answer || data };
    });
  }

  /** The successful response with its body unread, for files and archives. */
  export function stream(call: Api.Call, identity: Identity, init: Http.Init) {
    return semaphoreOf(call.host).run(() =>
      fetchChecked(call, buildRequest(call, identity), identity, init),
    );
  }

  function buildRequest(call: Api.Call, { server = call.host, usesSiteSignIn }: Identity) {
    return (usesSiteSignIn ? Endpoint.buildAsGet : Endpoint.build)({ ...call, host: server });
  }

  /** Throws if a rate limit is in force, or if the response has an error status. */
  async function fetchChecked(
    call: Api.Call,
    { url, ...request }: Endpoint.Request,
    identity: Identity,
    init: Http.Init,
  ): Promise<Response> {
    const { account, authorization } = identity;
    const resource = RateLimits.resourceOf(call);
    const routeLimit = RateLimits.routeLimitOf(call);
    if (account) {
      for (const limit of routeLimit ? [resource, routeLimit] : [resource]) {
        await RateLimits.assertNotLimited(account, limit);
      }
    }
    // On a redirect to another origin, browsers drop `Authorization` but keep the body.
    const headers = { ...request.headers, ...(authorization && { authorization }) };
    // An OAuth app's writes have a token in their body, so they must not follow redirects.
    const redirect = account || Endpoint.isRead(call) ? "follow" : "error";
    const response = await Http.send(url, {
      redirect,
      credentials: identity.usesSiteSignIn ? "include" : "omit",
      timeoutMs: call.timeoutMs,
      ...init,
      ...request,
      headers,
    });
    const info = responseInfo(call, identity, response);
    if (account) {
      await RateLimits.record(account, resource, info.headers);
    }
    if (response.ok || response.status === 304) {
      return response;
    }
    const error = ErrorParser.ofResponse(info, await Http.text(response));
    const isLimit = account && error.kind === "rate-limited";
    throw isLimit ? await RateLimits.block(account, routeLimit ?? resource, info.headers) : error;
  }

  function decode({ host, format }: Api.Call, text: string): unknown {
    if (format && !format.endsWith("json")) {
      return text;
    }
    return text ? Failures.parseJson(host, text) : null;
  }

  async function graphQlAnswer(
    body: unknown,
    { account }: Identity,
    info: ErrorParser.ResponseInfo,
  ): Promise<Api.Answer<unknown>> {
    const { data, errors } = Shape.isObject(body) ? body : { data: null, errors: [] };
    const listed = Array.isArray(errors) ? errors.filter(Shape.isObject) : [];
    const failures = listed.map((error) => ErrorParser.ofGraphQl(info, error));
    if (account && failures.some(({ kind }) => kind === "rate-limited")) {
      failures.unshift(await RateLimits.block(account, "graphql", info.headers));
    }
    const hasData = Shape.isObject(data) && Object.values(data).some((field) => field !== null);
    if (!data || (!hasData && failures.length > 0)) {
      throw failures[0] ?? Failures.server(info.host, info.status);
    }
    return { data, errors: failures.map((failure) => failure.info) };
  }

  function responseInfo(
    call: Api.Call,
    identity: Identity,
    response: Response,
  ): ErrorParser.ResponseInfo {
    return {
      host: call.host.host,
      root: Places.root(call.host),
      status: response.status,
      headers: Object.fromEntries(response.headers),
      isSignedIn: Boolean(identity.authorization ?? identity.usesSiteSignIn),
      accountId: identity.account?.accountId,
      clientId: identity.clientId,
    };
  }

  function semaphoreOf({ host }: Host): Semaphore {
    const semaphore = semaphores.get(host) ?? new Semaphore(MAX_CONCURRENT_PER_HOST);
    semaphores.set(host, semaphore);
    return semaphore;
  }

  /** Runs at most `limit` jobs at once. The others wait in the order in which they came. */
  class Semaphore {
    private running = 0;
    private readonly waiting: (() => void)[] = [];

    constructor(private readonly limit: number) {}

    async run<T>(job: () => Promise<T>): Promise<T> {
      if (this.running < this.limit) {
        this.running += 1;
      } else {
        await new Promise<void>((resolve) => this.waiting.push(resolve));
      }
      try {
        return await job();
      } finally {
        const next = this.waiting.shift();
        if (next) {
          next();
        } else {
          this.running -= 1;
        }
      }
    }
  }
}
