/**
 * Sends GraphQL queries for lists, boards and the watch, and reads replies that are partly null.
 */
namespace Gangway.WorkGraph {
  export type Nodes<T> = { nodes: (T | null)[] | null } | null;
  export type PageInfo = { hasNextPage: boolean; endCursor: string | null };

  /**
   * Never retries, because GitHub counts each query that times out against the rate limit:
   * https://github.blog/changelog/2025-07-21-including-timeouts-in-primary-rate-limits
   */
  export async function ask<T>(
    account: WithAccount,
    query: string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<Api.Answer<T>> {
    const call = { route: "POST /graphql", parameters: { query, variables }, attempts: 1 };
    const { data, headers } = await Transport.send(
      { ...call, host: Places.server(account) },
      account,
      signal,
    );
    const answer = data as Api.Answer<T>;
    // GitHub leaves out organisations whose single sign-on has expired, and reports that only in
    // this header.
    const isPartial = headers["x-github-sso"]?.startsWith("partial-results");
    const ssoErrors = isPartial
      ? [Failures.sso(`${Places.root(account)}/settings/tokens`).info]
      : [];
    return { data: answer.data, errors: [...answer.errors, ...ssoErrors] };
  }

  /** For a query that has the variables `$owner` and `$repo`, and `repository` as its only root. */
  export async function askRepository<T>(
    repository: WithAccount<Repository>,
    query: string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<Api.Answer<T>> {
    const { owner, repo } = repository;
    const all = { owner, repo, ...variables };
    const { data, errors } = await ask<{ repository: T | null }>(repository, query, all, signal);
    return { data: required(data.repository, errors), errors };
  }

  /** Returns the field. If it is null, throws the first of the reply's errors. */
  export function required<T>(field: T | null | undefined, [reason]: Api.ErrorInfo[]): T {
    if (field === null || field === undefined) {
      throw reason ? new ApiError(reason) : Failures.notFound(true);
    }
    return field;
  }

  /** Returns the nodes without the nulls, which stand for what the account may not read. */
  export function present<T>(connection: Nodes<T> | undefined): T[] {
    return connection?.nodes?.filter((node) => node !== null) ?? [];
  }
}
