/** Finds out whether an address is on GitHub or GitLab, and where that server's root is. */
namespace Gangway.ServerProbe {
  export interface Found {
    server: Host;
    /** In words, with the version where the server tells it. */
    kind: string;
  }

  interface Answer {
    status: number;
    headers: Headers;
    text: string;
    json?: Record<string, unknown>;
  }

  const TIMEOUT_MS = 8000;
  /** GitLab's sub-path may have any depth, but an address can't tell it from a group. */
  const DEEPEST_SUB_PATH = 4;

  /** `credentials` is for a server behind a proxy that wants the site's cookies. */
  export async function find(address: URL, credentials: RequestCredentials): Promise<Found> {
    const ask = (url: string) => answerOf(url, credentials);
    const names = address.pathname.split("/").filter(Boolean).slice(0, DEEPEST_SUB_PATH);
    const roots = ["", ...names.map((_, last) => `/${names.slice(0, last + 1).join("/")}`)];
    const [page, gitHub, ...gitLabs] = await Promise.all([
      ask(address.origin + address.pathname),
      asGitHub(address, ask),
      ...roots.map((subPath) => asGitLab(address, subPath, ask)),
    ]);
    // The host's front page may lead into the sub-path, which GitLab's pages name.
    const told = /\bgon\.relative_url_root="(\/[\w./~-]+)"/.exec(page?.text ?? "")?.[1];
    const found = gitHub ?? gitLabs.find(Boolean) ?? (told && (await asGitLab(address, told, ask)));
    if (found) {
      return found;
    }
    throw page || (await isThere(address)) ? unrecognised(address, page) : unreachable(address);
  }

  type Ask = (url: string) => Promise<Answer | undefined>;

  async function asGitHub(address: URL, ask: Ask): Promise<Found | undefined> {
    const server = serverAt("github", address, "");
    const { headers, json } = (await ask(`${Endpoint.restRoot(server)}/meta`)) ?? {};
    const version = headers?.get("x-github-enterprise-version") ?? json?.installed_version;
    const isGitHub =
      version ||
      headers?.has("x-github-request-id") ||
      json?.verifiable_password_authentication !== undefined ||
      /docs\.github\.com/.test(String(json?.documentation_url));
    return isGitHub ? { server, kind: named("GitHub Enterprise", version) } : undefined;
  }

  /** Signed out, this route refuses, but in GitLab's own words. */
  async function asGitLab(address: URL, subPath: string, ask: Ask): Promise<Found | undefined> {
    const server = serverAt("gitlab", address, subPath);
    const { json } = (await ask(`${Endpoint.restRoot(server)}/version`)) ?? {};
    const isGitLab = json?.message === "401 Unauthorized" || (json?.version && json.revision);
    return isGitLab ? { server, kind: named("GitLab", json.version) } : undefined;
  }

  function named(product: string, version: unknown): string {
    return Shape.text(version) ? `${product} ${version.slice(0, 20)}` : product;
  }

  function serverAt(provider: Provider, { host, origin }: URL, subPath: string): Host {
    const root = origin + subPath;
    return Places.server({ provider, host, root: root === `https://${host}` ? undefined : root });
  }

  async function answerOf(url: string, credentials: RequestCredentials) {
    try {
      const response = await Http.send(url, { credentials, timeoutMs: TIMEOUT_MS });
      const { status, headers } = response;
      const text = await Http.text(response, TIMEOUT_MS);
      const json: unknown = /json/.test(headers.get("content-type") ?? "") && parsed(text);
      return { status, headers, text, json: Shape.isObject(json) ? json : undefined };
    } catch (error) {
      return ApiError.ignore(error);
    }
  }

  function parsed(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  }

  /** A redirect to a sign-in server fails like a lost connection, unless it isn't followed. */
  function isThere({ origin }: URL): Promise<boolean> {
    return Http.send(origin, { redirect: "manual", timeoutMs: TIMEOUT_MS }).then(
      () => true,
      () => false,
    );
  }

  function unreachable({ host, protocol }: URL): ApiError {
    const plain =
      protocol === "https:" ? " If it has no HTTPS, begin its address with http://." : "";
    const nextStep = `Check its name, your network or VPN, and that the browser trusts its certificate.${plain}`;
    return new ApiError({ ...Failures.offline(host).info, nextStep });
  }

  function unrecognised({ host }: URL, page: Answer | undefined): ApiError {
    if (page && page.status >= 500) {
      return Failures.server(host, page.status);
    }
    return new ApiError({
      kind: "not-json",
      message: `${host} answers, but neither as GitHub nor as GitLab.`,
      nextStep:
        "If GitLab is under a sub-path, paste the address of one of its pages. " +
        "If a sign-in page stands in front of it, sign in there first, and use that sign-in.",
    });
  }
}
