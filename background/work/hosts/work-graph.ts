/** GraphQL as the Work and Actions tabs ask it. */
namespace Gangway.WorkGraph {
  export type Nodes<T> = { nodes: (T | null)[] | null } | null;

  /** Sent once: GitHub charges extra for a query that timed out, and would for each repeat. */
  export async function ask<T>(
    host: WithAccount,
    query: string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<Api.Answer<T>> {
    const call = { route: "POST /graphql", parameters: { query, variables }, attempts: 1 };
    const { data, headers } = await Transport.send(
      { ...call, host: Places.server(host) },
      host,
      signal,
    );
    const answer = data as Api.Answer<T>;
    // Results across organisations leave out those whose sign-on lapsed, and say so only here.
    const isPartial = headers["x-github-sso"]?.startsWith("partial-results");
    const lapses = isPartial ? [Failures.sso(`${Places.root(host)}/settings/tokens`).info] : [];
    return { data: answer.data, errors: [...answer.errors, ...lapses] };
  }

  /** For a query with the variables `$owner` and `$repo` whose one root is `repository`. */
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

  /** A field that is null for the reason that `errors` give. */
  export function required<T>(field: T | null | undefined, [reason]: Api.ErrorInfo[]): T {
    if (field === null || field === undefined) {
      throw reason ? new ApiError(reason) : Failures.notFound(true);
    }
    return field;
  }

  /** What may not be read comes as a null among the rest. */
  export function present<T>(connection: Nodes<T> | undefined): T[] {
    return connection?.nodes?.filter((node) => node !== null) ?? [];
  }
}
