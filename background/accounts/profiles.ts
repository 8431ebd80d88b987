/** Asks a host whose a token is, and what it may do. */
namespace Gangway.Profiles {
  const KIND_BY_PREFIX: [string, Profile["tokenKind"]][] = [
    ["github_pat_", "fine-grained"],
    ["gho_", "oauth-app"],
    ["ghu_", "github-app"],
  ];

  export function read(client: Api.Client, token: string): Promise<Profile> {
    const uncached = client.with({}, { fresh: true });
    return client.host.provider === "github" ? onGitHub(uncached, token) : onGitLab(uncached);
  }

  /** The header reads `2026-06-03 19:52:44 UTC`, or ends in an offset such as `-0700`. */
  export function parseExpiry(header = ""): number | undefined {
    const [, day, time, hours, minutes] =
      /^(\S+) (\S+) (?:UTC|([+-]\d\d)(\d\d))$/.exec(header) ?? [];
    return Date.parse(`${day}T${time}${hours ? `${hours}:${minutes}` : "Z"}`) || undefined;
  }

  async function onGitHub(client: Api.Client, token: string): Promise<Profile> {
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

  async function onGitLab(client: Api.Client): Promise<Profile> {
    // The route has the same name as GitHub's, but another reply.
    const user: { avatar_url?: string | null; username?: string } = (
      await client.request("GET /user", {})
    ).data;
    return {
      login: requireLogin(user?.username, client),
      avatarUrl: user.avatar_url ?? "",
      tokenKind: "gitlab",
      ...(await gitLabTerms(client)),
    };
  }

  /** Which token this one replaces depends on its scopes, so a passing failure isn't passed over. */
  async function gitLabTerms(
    client: Api.Client,
  ): Promise<Pick<Profile, "scopes" | "tokenExpiresAt">> {
    try {
      const { data } = await client.request("GET /personal_access_tokens/self", {});
      return {
        scopes: data.scopes ?? null,
        tokenExpiresAt: Date.parse(data.expires_at ?? "") || undefined,
      };
    } catch (error) {
      // Older servers and OAuth tokens don't have this route, and a fine-grained token may be refused it.
      if (ApiError.is(error, "not-found", "refused", "bad-token", "missing-permission")) {
        return { scopes: error.kind === "missing-permission" ? ["granular"] : null };
      }
      throw error;
    }
  }

  function requireLogin(login: string | undefined, { host }: Api.Client): string {
    if (!login) {
      throw Failures.refused(`${host.host} didn't name a user. Check the kind of server.`);
    }
    return login;
  }
}
