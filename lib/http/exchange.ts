/** One request to a host's API under one identity: limits, cache, and reading the reply. */
namespace Gangway.Exchange {
  export interface Identity {
    /** Left out for a token that isn't stored, whose replies and limits aren't either. */
    owner?: AccountRef;
    /** Where the account was made. Its token or cookie goes there, whatever the call says. */
    server?: Host;
    usesSiteSignIn?: boolean;
    authorization?: string;
    clientId?: string;
  }

  interface Cached {
    etag: string;
    headers: Record<string, string>;
    text: string;
  }

  /** Well under GitHub's 100, which all of a user's tools share. */
  const CONCURRENT_PER_HOST = 8;

  const cache = new HistoryCache<Cached>("replies", { entries: 300, bytes: 8_000_000 });
  const semaphores = new Map<string, Semaphore>();

  export function reply(call: Api.Call, identity: Identity, signal?: AbortSignal) {
    return semaphoreOf(call.host).run(async (): Promise<Api.Reply> => {
      const request = requestOf(call, identity);
      const cacheOwner = call.route.startsWith("GET ") && !call.fresh ? identity.owner : undefined;
      const key = `${request.url} ${JSON.stringify(request.headers)}`;
      const cached = cacheOwner && (await cache.get(cacheOwner, key));
      if (cached) {
        request.headers["if-none-match"] = cached.etag;
      }
      const response = await send(call, request, identity, { signal });
      const headers = Object.fromEntries(response.headers);
      if (cached && response.status === 304) {
        const data = decode(call, cached.text);
        return { status: 200, headers: { ...cached.headers, ...headers }, data };
      }
      const text = await Http.text(response, call.timeoutMs);
      const data = decode(call, text);
      if (cacheOwner && headers.etag && response.status === 200) {
        const entry = { etag: headers.etag, headers, text };
        // A full disk must not fail a request that succeeded.
        await cache.set(cacheOwner, key, entry, text.length).catch(ApiError.ignore);
      }
      const evidence = evidenceOf(call, identity, response);
      const answer = Endpoint.isGraphQl(call) && (await graphQlAnswer(data, identity, evidence));
      return { status: response.status, headers, data: answer || data };
    });
  }

  /** The successful response with its body unread, for files and archives. */
  export function stream(call: Api.Call, identity: Identity, init: Http.Init) {
    return semaphoreOf(call.host).run(() => send(call, requestOf(call, identity), identity, init));
  }

  function requestOf(call: Api.Call, { server = call.host, usesSiteSignIn }: Identity) {
    return (usesSiteSignIn ? Endpoint.buildAsGet : Endpoint.build)({ ...call, host: server });
  }

  async function send(
    call: Api.Call,
    { url, ...request }: Endpoint.Request,
    identity: Identity,
    init: Http.Init,
  ): Promise<Response> {
    const { owner, authorization } = identity;
    const resource = RateLimits.resourceOf(call);
    const ownLimit = RateLimits.ownLimitOf(call);
    if (owner) {
      for (const limit of ownLimit ? [resource, ownLimit] : [resource]) {
        await RateLimits.assertOpen(owner, limit);
      }
    }
    // Browsers drop `Authorization` on a redirect to another origin, but no other header or body.
    const headers = { ...request.headers, ...(authorization && { authorization }) };
    // So an app's calls about a token, which have it in their body, follow no redirect.
    const redirect = owner || Endpoint.isRead(call) ? "follow" : "error";
    const response = await Http.send(url, {
      redirect,
      credentials: identity.usesSiteSignIn ? "include" : "omit",
      timeoutMs: call.timeoutMs,
      ...init,
      ...request,
      headers,
    });
    const evidence = evidenceOf(call, identity, response);
    if (owner) {
      await RateLimits.observe(owner, resource, evidence.headers);
    }
    if (response.ok || response.status === 304) {
      return response;
    }
    const error = ErrorParser.ofResponse(evidence, await Http.text(response));
    const isLimit = owner && error.kind === "rate-limited";
    throw isLimit ? await RateLimits.block(owner, ownLimit ?? resource, evidence.headers) : error;
  }

  function decode({ host, format }: Api.Call, text: string): unknown {
    if (format && !format.endsWith("json")) {
      return text;
    }
    return text ? Failures.parseJson(host, text) : null;
  }

  async function graphQlAnswer(
    body: unknown,
    { owner }: Identity,
    evidence: ErrorParser.Evidence,
  ): Promise<Api.Answer<unknown>> {
    const { data, errors } = Shape.isObject(body) ? body : { data: null, errors: [] };
    const listed = Array.isArray(errors) ? errors.filter(Shape.isObject) : [];
    const failures = listed.map((error) => ErrorParser.ofGraphQl(evidence, error));
    if (owner && failures.some(({ kind }) => kind === "rate-limited")) {
      failures.unshift(await RateLimits.block(owner, "graphql", evidence.headers));
    }
    const hasData = Shape.isObject(data) && Object.values(data).some((field) => field !== null);
    if (!data || (!hasData && failures.length > 0)) {
      throw failures[0] ?? Failures.server(evidence.host, evidence.status);
    }
    return { data, errors: failures.map(({ info }) => info) };
  }

  function evidenceOf(
    call: Api.Call,
    identity: Identity,
    response: Response,
  ): ErrorParser.Evidence {
    return {
      host: call.host.host,
      root: Places.root(call.host),
      status: response.status,
      headers: Object.fromEntries(response.headers),
      isSignedIn: Boolean(identity.authorization ?? identity.usesSiteSignIn),
      clientId: identity.clientId,
    };
  }

  function semaphoreOf({ host }: Host): Semaphore {
    const semaphore = semaphores.get(host) ?? new Semaphore(CONCURRENT_PER_HOST);
    semaphores.set(host, semaphore);
    return semaphore;
  }
}
