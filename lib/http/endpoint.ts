/** Turns a route and its parameters into an HTTP request, without credentials. */
namespace Gangway.Endpoint {
  export interface Request {
    method: string;
    url: string;
    headers: Record<string, string>;
    body?: string;
  }

  /** The newest version that every supported Enterprise Server accepts. */
  const GITHUB_API_VERSION = "2022-11-28";
  /** Most servers refuse an address of more than 8 kB. */
  const MAX_URL_LENGTH = 7500;

  interface ApiConventions {
    restRoot(server: Host): string;
    defaultHeaders(call: Api.Call): Record<string, string>;
  }

  const CONVENTIONS: Record<Provider, ApiConventions> = {
    github: {
      restRoot(server) {
        const hasApiHost = server.host === Hosts.GITHUB.host || server.host.endsWith(".ghe.com");
        return hasApiHost ? `https://api.${server.host}` : `${Places.root(server)}/api/v3`;
      },
      defaultHeaders: ({ format, apiVersion }) => ({
        accept: `application/vnd.github${format ? `.${format}` : "+json"}`,
        "x-github-api-version": apiVersion ?? GITHUB_API_VERSION,
      }),
    },
    gitlab: {
      restRoot: (server) => `${Places.root(server)}/api/v4`,
      defaultHeaders: ({ format }) => ({ accept: format ? "*/*" : "application/json" }),
    },
  };

  export function restRoot(server: Host): string {
    return CONVENTIONS[server.provider].restRoot(server);
  }

  export function isGraphQl(call: Api.Call): boolean {
    return call.route === "POST /graphql";
  }

  /** True when sending the call twice does no harm. */
  export function isRead(call: Api.Call): boolean {
    const isQuery = isGraphQl(call) && !/\bmutation\b/.test(String(call.parameters.query));
    return isQuery || /^(GET|HEAD) /.test(call.route);
  }

  export function build(call: Api.Call): Request {
    const [method = "", template = ""] = call.route.split(" ");
    const given = Object.entries(call.parameters).filter(([, value]) => value !== undefined);
    const rest = given.filter(([name]) => !template.includes(`{${name}}`));
    const root = restRoot(call.host);
    const url = (isGraphQl(call) ? root.replace(/\/v\d$/, "") : root) + path(template, call);
    const headers = headersOf(call);
    if (method === "GET" || method === "HEAD") {
      return {
        method,
        url: call.pageUrl ? pageOnSameOrigin(call.pageUrl, root) : url + query(rest),
        headers,
      };
    }
    if (rest.length === 0) {
      return { method, url, headers };
    }
    const body = JSON.stringify(Object.fromEntries(rest));
    headers["content-type"] = "application/json; charset=utf-8";
    return { method, url, headers, body };
  }

  /**
   * Sends a GraphQL query as a GET, because the site's sign-in is accepted only for GET requests.
   */
  export function buildAsGet(call: Api.Call): Request {
    const request = build(call);
    if (!isGraphQl(call)) {
      return request;
    }
    const text = String(call.parameters.query).replace(/\s+/g, " ");
    const variables = JSON.stringify(call.parameters.variables);
    const url = request.url + query(Object.entries({ query: text, variables }));
    if (url.length > MAX_URL_LENGTH) {
      throw Failures.refused("That query is too long for an address.", 414);
    }
    return { method: "GET", url, headers: headersOf(call) };
  }

  function path(template: string, { route, parameters }: Api.Call): string {
    return template.replace(/\{([\w-]+)\}/g, (_, name: string) => {
      const value = String(parameters[name] ?? "");
      // The browser would resolve `.` and `..`, and the request would reach another route.
      if (parameters[name] === undefined || /^\.\.?$/.test(value)) {
        throw Failures.invalid(`${route} needs a valid value for {${name}}.`);
      }
      return Encoding.component(value);
    });
  }

  function query(entries: [string, unknown][]): string {
    const pairs = entries.map(([name, value]) => `${name}=${Encoding.component(String(value))}`);
    return pairs.length > 0 ? `?${pairs.join("&")}` : "";
  }

  function headersOf(call: Api.Call): Record<string, string> {
    const extra = Object.entries(call.headers ?? {}).map(([name, value]) => [
      name.toLowerCase(),
      value,
    ]);
    return {
      ...CONVENTIONS[call.host.provider].defaultHeaders(call),
      ...Object.fromEntries(extra),
    };
  }

  /**
   * Uses only the path and the query of a `Link` address. The request carries the token, so it must
   * stay inside the host's API. Also, a server behind a proxy puts its internal name there:
   * https://github.com/python-gitlab/python-gitlab/issues/1254
   */
  function pageOnSameOrigin(pageUrl: string, root: string): string {
    const { pathname = "", search = "" } = URL.parse(pageUrl) ?? {};
    const url = new URL(root).origin + pathname + search;
    if (!url.startsWith(`${root}/`)) {
      throw Failures.invalid("The next page of this list is outside the API, so it wasn't loaded.");
    }
    return url;
  }
}
