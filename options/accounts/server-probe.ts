/**
 * Finds out which provider runs a server, and where its root is. The host name doesn't tell, so
 * this requests an API route of each provider, without a token, and looks at the replies.
 */
namespace Gangway.ServerProbe {
  export interface Found {
    server: Host;
    /** The product's name, with its version if the server reports it. */
    kind: string;
  }

  interface ProbeResponse {
    status: number;
    headers: Headers;
    text: string;
    json?: Record<string, unknown>;
  }

  const TIMEOUT_MS = 8000;
  /** A sub-path looks like a group in an address, so every prefix up to this depth is tried. */
  const MAX_SUB_PATH_DEPTH = 4;

  type Get = (url: string) => Promise<ProbeResponse | undefined>;
  /** `page` is the response for the address that the user typed. */
  type Detector = (address: URL, get: Get, page: ReturnType<Get>) => Promise<Found | undefined>;

  const DETECTORS: Record<Provider, Detector> = { github: detectGitHub, gitlab: detectGitLab };

  /** `credentials` is for a server behind a proxy that wants the site's cookies. */
  export async function find(address: URL, credentials: RequestCredentials): Promise<Found> {
    const get = (url: string) => tryGet(url, credentials);
    const page = get(address.origin + address.pathname);
    const results = await Promise.all(
      Object.values(DETECTORS).map((detect) => detect(address, get, page)),
    );
    const found = results.find(Boolean);
    if (found) {
      return found;
    }
    const response = await page;
    throw response || (await isReachable(address))
      ? unrecognised(address, response)
      : unreachable(address);
  }

  async function detectGitHub(address: URL, get: Get): Promise<Found | undefined> {
    const server = serverAt("github", address, "");
    const { headers, json } = (await get(`${Endpoint.restRoot(server)}/meta`)) ?? {};
    const version = headers?.get("x-github-enterprise-version") ?? json?.installed_version;
    const isMatch =
      version ||
      headers?.has("x-github-request-id") ||
      json?.verifiable_password_authentication !== undefined ||
      /docs\.github\.com/.test(String(json?.documentation_url));
    return isMatch ? { server, kind: withVersion("GitHub Enterprise", version) } : undefined;
  }

  async function detectGitLab(address: URL, get: Get, page: ReturnType<Get>) {
    const names = address.pathname.split("/").filter(Boolean).slice(0, MAX_SUB_PATH_DEPTH);
    const subPaths = ["", ...names.map((_, last) => `/${names.slice(0, last + 1).join("/")}`)];
    const results = await Promise.all(subPaths.map((path) => detectGitLabAt(address, path, get)));
    // The host's front page may redirect to GitLab, whose pages name their sub-path in a script.
    const named = /\bgon\.relative_url_root="(\/[\w./~-]+)"/.exec((await page)?.text ?? "")?.[1];
    return results.find(Boolean) ?? (named ? detectGitLabAt(address, named, get) : undefined);
  }

  /** Without a token this route returns 401, with a message that identifies GitLab. */
  async function detectGitLabAt(
    address: URL,
    subPath: string,
    get: Get,
  ): Promise<Found | undefined> {
    const server = serverAt("gitlab", address, subPath);
    const { json } = (await get(`${Endpoint.restRoot(server)}/version`)) ?? {};
    const isMatch = json?.message === "401 Unauthorized" || (json?.version && json.revision);
    return isMatch ? { server, kind: withVersion("GitLab", json.version) } : undefined;
  }

  function withVersion(product: string, version: unknown): string {
    return Shape.text(version) ? `${product} ${version.slice(0, 20)}` : product;
  }

  function serverAt(provider: Provider, { host, origin }: URL, subPath: string): Host {
    const root = origin + subPath;
    return Places.server({ provider, host, root: root === `https://${host}` ? undefined : root });
  }

  async function tryGet(url: string, credentials: RequestCredentials) {
    try {
      const response = await Http.send(url, { credentials, timeoutMs: TIMEOUT_MS });
      const { status, headers } = response;
      const text = await Http.text(response, TIMEOUT_MS);
      const json: unknown = /json/.test(headers.get("content-type") ?? "") && tryParseJson(text);
      return { status, headers, text, json: Shape.isObject(json) ? json : undefined };
    } catch (error) {
      return ApiError.ignore(error);
    }
  }

  function tryParseJson(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  }

  /**
   * A redirect to a sign-in server looks like a network error, so this doesn't follow redirects.
   */
  function isReachable({ origin }: URL): Promise<boolean> {
    return Http.send(origin, { redirect: "manual", timeoutMs: TIMEOUT_MS }).then(
      () => true,
      () => false,
    );
  }

  function unreachable({ host, protocol }: URL): ApiError {
    const plain =
      protocol === "https:" ? " If it has no HTTPS, start its address with http://." : "";
    const nextStep = `Check its name, your network or VPN, and that the browser trusts its certificate.${plain}`;
    return new ApiError({ ...Failures.offline(host).info, nextStep });
  }

  function unrecognised({ host }: URL, page: ProbeResponse | undefined): ApiError {
    if (page && page.status >= 500) {
      return Failures.server(host, page.status);
    }
    return new ApiError({
      kind: "not-json",
      message: `${host} answered, but it doesn't look like GitHub or GitLab.`,
      nextStep:
        "If GitLab is under a sub-path, paste the address of one of its pages. " +
        "If it is behind a sign-in page, sign in there first, and then choose Add it with my sign-in.",
    });
  }
}
