/** Remembers each resource's limit, so that no request is sent into a known one. */
namespace Gangway.RateLimits {
  type HeaderMap = Record<string, string>;

  const UNSPECIFIED_WAIT_MS = 60_000;
  const LONGEST_WAIT_MS = 15 * 60_000;
  /** `Date` has whole seconds, so a smaller difference of clocks says nothing. */
  const CLOCK_TOLERANCE_MS = 5000;

  const quotas = new HistoryCache<Quota>("quota");

  export function resourceOf({ host, route }: Api.Call): string {
    if (host.provider === "gitlab") {
      return "core";
    }
    const resources: [RegExp, string][] = [
      [/ \/graphql$/, "graphql"],
      [/ \/search\/code$/, "code_search"],
      [/ \/search\//, "search"],
      [/ \/rate_limit$/, "unmetered"],
    ];
    return resources.find(([pattern]) => pattern.test(route))?.[1] ?? "core";
  }

  /** Archives and raw files have limits of their own, which must not stop the rest of the API. */
  export function ownLimitOf({ route }: Api.Call): string | undefined {
    return /\/(tarball\/\{ref\}|archive\.tar\.gz|raw)$/.test(route) ? route : undefined;
  }

  /** What is known of the current window; empty once that has passed. */
  export async function current(owner: AccountRef, resource = "core"): Promise<Quota> {
    const quota = (await quotas.get(owner, resource)) ?? {};
    return Math.max(quota.resetAt ?? 0, quota.blockedUntil ?? 0) > Date.now() ? quota : {};
  }

  export async function assertOpen(owner: AccountRef, resource: string): Promise<void> {
    const { remaining, resetAt = 0, blockedUntil = 0 } = await current(owner, resource);
    const until = Math.max(blockedUntil, remaining === 0 ? resetAt : 0);
    if (until > Date.now()) {
      throw Failures.rateLimited(owner.host, until, owner.accountId !== "");
    }
  }

  export async function observe(owner: AccountRef, resource: string, headers: HeaderMap) {
    const seen = figuresIn(headers);
    if (seen && resource !== "unmetered") {
      await quotas.update(owner, resource, (known) => ({ ...known, ...seen }));
    }
  }

  /** Blocks the resource, and gives the error to throw. An unspecified wait doubles each time. */
  export async function block(owner: AccountRef, resource: string, headers: HeaderMap) {
    const now = Date.now();
    const quota = await quotas.update(owner, resource, (known = {}) => {
      const { blockedUntil = 0, strikes = 0 } = known;
      const stated = statedEnd(headers);
      if (stated || blockedUntil > now) {
        return { ...known, blockedUntil: Math.max(stated ?? 0, blockedUntil) };
      }
      const earlier = now - blockedUntil < LONGEST_WAIT_MS ? strikes : 0;
      const wait = Math.min(UNSPECIFIED_WAIT_MS * 2 ** earlier, LONGEST_WAIT_MS);
      return { ...known, blockedUntil: now + wait, strikes: earlier + 1 };
    });
    const until = quota?.blockedUntil ?? endOfLimit(headers);
    return Failures.rateLimited(owner.host, until, owner.accountId !== "");
  }

  export function endOfLimit(headers: HeaderMap): number {
    return statedEnd(headers) ?? Date.now() + UNSPECIFIED_WAIT_MS;
  }

  function statedEnd(headers: HeaderMap): number | undefined {
    const retryAfter = headers["retry-after"] ?? "";
    if (/^\d+$/.test(retryAfter)) {
      return Date.now() + Number(retryAfter) * 1000;
    }
    const figures = figuresIn(headers);
    return figures?.remaining === 0 ? figures.resetAt : undefined;
  }

  function figuresIn(headers: HeaderMap): Quota | undefined {
    const figure = (name: string) =>
      Number(headers[`x-ratelimit-${name}`] ?? headers[`ratelimit-${name}`]);
    if (Number.isNaN(figure("remaining"))) {
      return undefined;
    }
    const skew = Date.now() - Date.parse(headers.date ?? "");
    const reset = figure("reset") * 1000 + (Math.abs(skew) > CLOCK_TOLERANCE_MS ? skew : 0);
    const resetAt = reset || Date.now() + UNSPECIFIED_WAIT_MS;
    return { limit: figure("limit") || undefined, remaining: figure("remaining"), resetAt };
  }
}
