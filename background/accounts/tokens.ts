/**
 * Checks an access token: first its text, and then with the site.
 *
 * Only text that has the form of this site's tokens is ever sent. A password, or a token for
 * another site that was pasted by mistake, stays in the browser.
 */
namespace Gangway.Tokens {
  const GITHUB_TOKEN = /^((gh[pous]|github_pat)_[\w.-]+|[\da-f]{40})$/;
  const GITLAB_COM_TOKEN = /^(glpat-[\w.-]+|[\da-f]{64})$/;
  /** A self-managed GitLab may have any prefix. */
  const GITLAB_TOKEN = /^(glpat-[\w.-]+|[\w.-]{20,})$/;
  const MAX_LENGTH = 2000;

  const KIND_BY_PREFIX: [string, TokenKind][] = [
    ["github_pat_", "fine-grained"],
    ["gho_", "oauth-app"],
    ["ghu_", "github-app"],
  ];

  interface Adapter {
    /** Says why the text can't be an access token for this site, or returns `null`. */
    findProblem(token: string, host: string): string | null;
    readProfile(client: Api.Client, token: string): Promise<Profile>;
  }

  const ADAPTERS: Record<Provider, Adapter> = {
    github: { findProblem: gitHubProblem, readProfile: gitHubProfile },
    gitlab: { findProblem: gitLabProblem, readProfile: gitLabProfile },
  };

  /**
   * Returns the token without quotes or a "Bearer" prefix. Throws if the text is something else.
   */
  export function parse(text: string, { provider, host }: Host): string {
    const token = text
      .replace(/["'`“”‘’\p{Cf}]/gu, "")
      .replace(/^\s*((authorization|private-token):\s*)?((bearer|token)\s+)?/i, "")
      .replace(/\s/g, "");
    const problem = ADAPTERS[provider].findProblem(token, host);
    if (!token || token.length > MAX_LENGTH) {
      throw Failures.invalid(token ? "That is too long to be a token." : "Paste a token first.");
    }
    if (problem) {
      throw Failures.invalid(`${problem} It wasn't sent.`);
    }
    return token;
  }

  /** Asks the site whose token this is, and what it may do. */
  export function readProfile(client: Api.Client, token: string): Promise<Profile> {
    return ADAPTERS[client.host.provider].readProfile(client.with({}, { fresh: true }), token);
  }

  function gitHubProblem(token: string): string | null {
    if (/^gl(pat|oas)-/.test(token)) {
      return "That is a GitLab token, but the chosen site is GitHub.";
    }
    if (token.startsWith("ghr_")) {
      return "That is a refresh token, not an access token.";
    }
    return GITHUB_TOKEN.test(token)
      ? null
      : "That looks like a password. GitHub removed password sign-in for apps, so create a token.";
  }

  async function gitHubProfile(client: Api.Client, token: string): Promise<Profile> {
    const { data, headers } = await client.request("GET /user", {});
    const tokenKind = KIND_BY_PREFIX.find(([prefix]) => token.startsWith(prefix))?.[1] ?? "classic";
    const hasScopes = tokenKind === "classic" || tokenKind === "oauth-app";
    return {
      login: requireLogin(data?.login, client),
      avatarUrl: data.avatar_url,
      tokenKind,
      scopes: hasScopes ? (headers["x-oauth-scopes"]?.match(/[\w:]+/g) ?? []) : null,
      tokenExpiresAt: parseExpiry(headers["github-authentication-token-expiration"]),
    };
  }

  /** The header reads `2026-06-03 19:52:44 UTC`, or ends in an offset such as `-0700`. */
  export function parseExpiry(header = ""): number | undefined {
    const [, day, time, hours, minutes] =
      /^(\S+) (\S+) (?:UTC|([+-]\d\d)(\d\d))$/.exec(header) ?? [];
    return Date.parse(`${day}T${time}${hours ? `${hours}:${minutes}` : "Z"}`) || undefined;
  }

  function gitLabProblem(token: string, host: string): string | null {
    if (/^(gh[pousr]|github_pat)_/.test(token)) {
      return "That is a GitHub token, but the chosen site is GitLab.";
    }
    if (token.startsWith("gloas-")) {
      return "That is an application's secret, not an access token.";
    }
    const pattern = host === Hosts.GITLAB.host ? GITLAB_COM_TOKEN : GITLAB_TOKEN;
    return pattern.test(token)
      ? null
      : "That looks like a password. Create an access token instead.";
  }

  async function gitLabProfile(client: Api.Client): Promise<Profile> {
    // The route has the same name as GitHub's, but another reply.
    const user: { avatar_url?: string | null; username?: string } = (
      await client.request("GET /user", {})
    ).data;
    return {
      login: requireLogin(user?.username, client),
      avatarUrl: user.avatar_url ?? "",
      tokenKind: "gitlab",
      ...(await gitLabTokenDetails(client)),
    };
  }

  /** The scopes decide which stored token this one replaces, so a temporary failure is thrown. */
  async function gitLabTokenDetails(
    client: Api.Client,
  ): Promise<Pick<Profile, "scopes" | "tokenExpiresAt">> {
    try {
      const { data } = await client.request("GET /personal_access_tokens/self", {});
      return {
        scopes: data.scopes ?? null,
        tokenExpiresAt: Date.parse(data.expires_at ?? "") || undefined,
      };
    } catch (error) {
      // Older servers lack this route, and OAuth tokens and fine-grained tokens may not use it.
      if (ApiError.is(error, "not-found", "refused", "bad-token", "missing-permission")) {
        return { scopes: error.kind === "missing-permission" ? ["granular"] : null };
      }
      throw error;
    }
  }

  function requireLogin(login: string | undefined, { host }: Api.Client): string {
    if (!login) {
      throw Failures.refused(
        `${host.host} didn't say whose token this is. Check that it is a GitHub or GitLab server.`,
      );
    }
    return login;
  }
}
