/**
 * Stores the rate limits that replies report, and stops requests while a limit is in force.
 *
 * A site counts each account and each resource (REST, GraphQL, search) separately. If it refuses a
 * request and doesn't say for how long, we wait a minute, and twice as long each further time, as
 * GitHub asks. https://docs.github.com/rest/using-the-rest-api/rate-limits-for-the-rest-api
 */
namespace Gangway.RateLimits {
  type HeaderMap = Record<string, string>;

  const DEFAULT_WAIT_MS = 60_000;
  const MAX_WAIT_MS = 15 * 60_000;
  /** The `Date` header has whole seconds, so a small difference from our clock is ignored. */
  const CLOCK_TOLERANCE_MS = 5000;

  const quotas = new HistoryCache<Quota>("quota");

  /** The routes that don't count against the main limit, "core". */
  const RESOURCES: Record<Provider, [route: RegExp, resource: string][]> = {
    github: [
      [/ \/graphql$/, "graphql"],
      [/ \/search\/code$/, "code_search"],
      [/ \/search\//, "search"],
      [/ \/rate_limit$/, "unmetered"],
    ],
    gitlab: [],
  };

  export function resourceOf({ host, route }: Api.Call): string {
    return RESOURCES[host.provider].find(([pattern]) => pattern.test(route))?.[1] ?? "core";
  }

  /** Archives and raw files have limits of their own, which must not stop the rest of the API. */
  export function routeLimitOf({ route }: Api.Call): string | undefined {
    return /\/(tarball\/\{ref\}|archive\.tar\.gz|raw)$/.test(route) ? route : undefined;
  }

  /** The quota of the current period, or an empty one if that period has ended. */
  export async function current(account: AccountRef, resource = "core"): Promise<Quota> {
    const quota = (await quotas.get(account, resource)) ?? {};
    return Math.max(quota.resetAt ?? 0, quota.blockedUntil ?? 0) > Date.now() ? quota : {};
  }

  export async function assertNotLimited(account: AccountRef, resource: string): Promise<void> {
    const { remaining, resetAt = 0, blockedUntil = 0 } = await current(account, resource);
    const until = Math.max(blockedUntil, remaining === 0 ? resetAt : 0);
    if (until > Date.now()) {
      throw Failures.rateLimited(account.host, until, account.accountId !== "");
    }
  }

  export async function record(account: AccountRef, resource: string, headers: HeaderMap) {
    const seen = parseQuota(headers);
    if (seen && resource !== "unmetered") {
      await quotas.update(account, resource, (known) => ({ ...known, ...seen }));
    }
  }

  /** Blocks the resource after a refusal, and returns the error to throw. */
  export async function block(account: AccountRef, resource: string, headers: HeaderMap) {
    const now = Date.now();
    const quota = await quotas.update(account, resource, (known = {}) => {
      const { blockedUntil = 0, strikes = 0 } = known;
      const stated = endInHeaders(headers);
      if (stated || blockedUntil > now) {
        return { ...known, blockedUntil: Math.max(stated ?? 0, blockedUntil) };
      }
      const earlier = now - blockedUntil < MAX_WAIT_MS ? strikes : 0;
      const wait = Math.min(DEFAULT_WAIT_MS * 2 ** earlier, MAX_WAIT_MS);
      return { ...known, blockedUntil: now + wait, strikes: earlier + 1 };
    });
    const until = quota?.blockedUntil ?? endOfLimit(headers);
    return Failures.rateLimited(account.host, until, account.accountId !== "");
  }

  export function endOfLimit(headers: HeaderMap): number {
    return endInHeaders(headers) ?? Date.now() + DEFAULT_WAIT_MS;
  }

  function endInHeaders(headers: HeaderMap): number | undefined {
    const retryAfter = headers["retry-after"] ?? "";
    if (/^\d+$/.test(retryAfter)) {
      return Date.now() + Number(retryAfter) * 1000;
    }
    const quota = parseQuota(headers);
    return quota?.remaining === 0 ? quota.resetAt : undefined;
  }

  function parseQuota(headers: HeaderMap): Quota | undefined {
    const header = (name: string) =>
      Number(headers[`x-ratelimit-${name}`] ?? headers[`ratelimit-${name}`]);
    if (Number.isNaN(header("remaining"))) {
      return undefined;
    }
    const skew = Date.now() - Date.parse(headers.date ?? "");
    const reset = header("reset") * 1000 + (Math.abs(skew) > CLOCK_TOLERANCE_MS ? skew : 0);
    const resetAt = reset || Date.now() + DEFAULT_WAIT_MS;
    return { limit: header("limit") || undefined, remaining: header("remaining"), resetAt };
  }
}
