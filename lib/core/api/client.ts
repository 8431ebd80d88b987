/**
 * A typed client for the REST and GraphQL APIs of one host.
 *
 * It only turns a route and parameters into a `Call`, and holds no credentials. The `Send` function
 * that it is given does the rest: in the worker that is `Transport`, and in a content script it is
 * a message to the worker. The same client code therefore runs everywhere, and no token reaches a
 * page.
 */
namespace Gangway.Api {
  type Connection<Node> = {
    nodes: (Node | null)[] | null;
    pageInfo: { hasNextPage: boolean; endCursor: string | null };
  };

  export class Client<Bound extends object = object> {
    constructor(
      readonly host: Host,
      private readonly transport: Send,
      private readonly parameters: object = {},
      private readonly options: RequestOptions = {},
    ) {}

    /** A client with further defaults. */
    with<More extends object>(parameters: More, options: RequestOptions = {}) {
      const merged = { ...this.parameters, ...parameters };
      return new Client<Bound & More>(this.host, this.transport, merged, this.merge(options));
    }

    request<R extends Route>(route: R, parameters: Unbound<R, Bound>, options?: RequestOptions) {
      return this.send<Data<R>>(route, { ...this.parameters, ...parameters }, options);
    }

    /** Every page of a list, following `Link`. */
    async *pages<R extends Route>(route: R, given: Unbound<R, Bound>, options?: RequestOptions) {
      const parameters = { ...this.parameters, ...given };
      let pageUrl: string | undefined;
      do {
        const reply: Reply<Data<R>> = await this.send(route, parameters, { ...options, pageUrl });
        yield reply;
        pageUrl = linkTo("next", reply);
      } while (pageUrl);
    }

    /** Throws only when no data came; errors beside partial data are returned. */
    async graphql<T>(query: string, variables: object = {}, options?: RequestOptions) {
      return (await this.send<Answer<T>>("POST /graphql", { query, variables }, options)).data;
    }

    /** Every page of the connection that `pick` names. The query takes `$after`. */
    async *graphqlPages<T, Node>(
      query: string,
      variables: object,
      pick: (data: T) => Connection<Node> | null | undefined,
      options?: RequestOptions,
    ) {
      let after: string | null = null;
      do {
        const answer: Answer<T> = await this.graphql(query, { ...variables, after }, options);
        const page = pick(answer.data);
        yield { ...answer, nodes: page?.nodes?.filter((node) => node !== null) ?? [] };
        after = page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
      } while (after);
    }

    private merge(options: RequestOptions): RequestOptions {
      const headers = { ...this.options.headers, ...options.headers };
      return { ...this.options, ...options, headers };
    }

    private send<T>(route: string, given: object, options: RequestOptions = {}) {
      const { signal, ...settings } = this.merge(options);
      const call = { ...settings, host: Places.server(this.host), route, parameters: { ...given } };
      return this.transport(call, signal) as Promise<Reply<T>>;
    }
  }

  export function linkTo(relation: "next" | "last", { headers }: Reply): string | undefined {
    return new RegExp(`<([^<>]+)>;\\s*rel="${relation}"`).exec(headers.link ?? "")?.[1];
  }
}
