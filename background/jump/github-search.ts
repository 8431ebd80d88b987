/**
 * Searches GitHub for repositories, issues, pull requests or code, and returns quick jump results.
 */
namespace Gangway.GitHubSearch {
  const MINUTE_MS = 60_000;
  const PER_MINUTE = { anonymous: 10, signedIn: 30, code: 10 };

  const sentTimes = new HistoryCache<number[]>("search-times", { entries: 50, bytes: Infinity });

  type SearchClient = Api.Client<{ per_page: number }>;

  export async function run(
    request: Jump.SearchRequest,
    signal: AbortSignal,
    context = AccountSelector.NO_TAB,
  ) {
    const { scope, words } = request;
    const [account] = await AccountSelector.candidates(request.host, context);
    const host = account ?? Accounts.anonymous(request.host);
    await countAgainstRateLimit(host, scope);
    // `fresh` keeps the user's search text out of the response cache.
    const options = { signal, fresh: true, attempts: 1 };
    const api = Transport.client(host).with({ per_page: 10 }, options);
    if (scope === "repositories") {
      return repositories(api, words);
    }
    return scope === "code" ? code(api, words) : issues(api, words, scope);
  }

  /**
   * Throws at the limit. We count searches ourselves, because a cancelled one counts but has no
   * reply.
   */
  async function countAgainstRateLimit(account: AccountRef, scope: Jump.Scope): Promise<void> {
    const { host } = account;
    const isSignedIn = account.accountId !== "";
    if (scope === "code" && !isSignedIn) {
      throw Failures.needsAccount(host);
    }
    const kind = isSignedIn ? "signedIn" : "anonymous";
    const budget = scope === "code" ? "code" : kind;
    const now = Date.now();
    let limitedUntil = 0;
    await sentTimes.update(account, budget, (times = []) => {
      const recent = times.filter((time) => Math.abs(now - time) < MINUTE_MS);
      limitedUntil = recent.length < PER_MINUTE[budget] ? 0 : Math.min(...recent) + MINUTE_MS;
      return limitedUntil ? recent : [...recent, now];
    });
    if (limitedUntil) {
      throw Failures.rateLimited(host, limitedUntil, isSignedIn);
    }
  }

  async function repositories(api: SearchClient, q: string): Promise<Jump.Result[]> {
    const { data } = await api.request("GET /search/repositories", { q });
    const compact = new Intl.NumberFormat("en", { notation: "compact" });
    return data.items.map(({ full_name, id, description, stargazers_count }) => ({
      ...JumpResults.ofRepository(Identities.fromName(api.host, full_name, Number(id))),
      detail: description ?? undefined,
      note: `★ ${compact.format(stargazers_count).toLowerCase()}`,
    }));
  }

  async function issues(api: SearchClient, words: string, scope: "issues" | "pulls") {
    const isPull = scope === "pulls";
    const q = `${words} ${isPull ? "is:pull-request" : "is:issue"}`;
    const { data } = await api.request("GET /search/issues", { q });
    return data.items.flatMap(({ html_url, title, number, state, pull_request }) => {
      const place = RepoUrl.fromUrl(html_url, [api.host]);
      const icon = isPull ? pullIcon(state, pull_request?.merged_at) : issueIcon(state);
      const result: Jump.Result | null = place && {
        icon,
        title,
        note: `${Places.project(place)}#${number}`,
        url: html_url,
        place: isPull ? place : undefined,
      };
      return result ?? [];
    });
  }

  function issueIcon(state: string): IconName {
    return state === "open" ? "issue-opened" : "issue-closed";
  }

  function pullIcon(state: string, mergedAt: string | null | undefined): IconName {
    if (mergedAt) {
      return "git-merge";
    }
    return state === "open" ? "git-pull-request" : "git-pull-request-closed";
  }

  async function code(api: SearchClient, q: string): Promise<Jump.Result[]> {
    const { data } = await api.request("GET /search/code", { q });
    return data.items.flatMap(({ html_url: url, path }) => {
      const place = RepoUrl.fromUrl(url, [api.host]);
      return place ? { icon: "file", title: path, note: Places.project(place), url, place } : [];
    });
  }
}
