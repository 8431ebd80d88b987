/** GraphQL for GitLab servers of any age, where one unknown field fails a whole query. */
namespace Gangway.GitLabGraph {
  /** Wraps a part of a query that can be done without. It is known by its first field. */
  export type Optional = (part: string, knownAs?: string) => string;

  /** A server may be updated. */
  const MEMORY_MS = 86_400_000;
  const lacks = new Store<{ fields: string[]; since: number }>("unknown-fields");

  export async function ask<T>(
    host: WithAccount,
    queryWith: (optional: Optional) => string,
    variables: object,
    signal?: AbortSignal,
  ): Promise<Api.Answer<T>> {
    const stored = await lacks.get(host);
    const known =
      stored && Date.now() - stored.since < MEMORY_MS ? stored : { fields: [], since: Date.now() };
    for (;;) {
      const included: string[] = [];
      const query = queryWith((part, knownAs = part.split(/\W/)[0] ?? "") => {
        included.push(knownAs);
        return known.fields.includes(knownAs) ? "" : part;
      });
      try {
        return await WorkGraph.ask<T>(host, query, variables, signal);
      } catch (error) {
        const field = unknownFieldIn(error);
        if (!field || !included.includes(field) || known.fields.includes(field)) {
          throw error;
        }
        known.fields.push(field);
        await lacks.set(host, "", known);
      }
    }
  }

  function unknownFieldIn(error: unknown): string | undefined {
    const said = ApiError.is(error, "refused") ? error.info.hostMessage : undefined;
    return /^Field '(\w+)' doesn't exist/.exec(said ?? "")?.[1];
  }
}
