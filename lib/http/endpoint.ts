/** Turns a route and its parameters into an HTTP request, without credentials. */
namespace Gangway.Endpoint {
  export interface Request {
    method: string;
    url: string;
    headers: Record<string, string>;
    body?: string;
  }

  /** The newest version that every supported Enterprise Server accepts. */
  const API_VERSION = "2022-11-28";
  /** Servers usually take 8 kB. */
  const LONGEST_ADDRESS = 7500;

  export function restRoot(server: Host): string {
    const { provider, host } = server;
    if (provider === "gitlab") {
      return `${Places.root(server)}/api/v4`;
    }
    const hasApiHost = host === "github.com" || host.endsWith(".ghe.com");
    return hasApiHost ? `https://api.${host}` : `${Places.root(server)}/api/v3`;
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
        url: call.pageUrl ? ownPage(call.pageUrl, root) : url + query(rest),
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

  /** The same read as a GET, which is all that the site's sign-in may go with. */
  export function buildAsGet(call: Api.Call): Request {
    const request = build(call);
    if (!isGraphQl(call)) {
      return request;
    }
    const text = String(call.parameters.query).replace(/\s+/g, " ");
    const variables = JSON.stringify(call.parameters.variables);
    const url = request.url + query(Object.entries({ query: text, variables }));
    if (url.length > LONGEST_ADDRESS) {
      throw Failures.refused("That query is too long for an address.", 414);
    }
    return { method: "GET", url, headers: headersOf(call) };
  }

  function path(template: string, { route, parameters }: Api.Call): string {
    return template.replace(/\{([\w-]+)\}/g, (_, name: string) => {
      const value = String(parameters[name] ?? "");
      // The browser would resolve dots, and so reach another route.
      if (parameters[name] === undefined || /^\.\.?$/.test(value)) {
        throw Failures.invalid(`${route} needs a usable value for {${name}}.`);
      }
      return Encoding.component(value);
    });
  }

  function query(entries: [string, unknown][]): string {
    const pairs = entries.map(([name, value]) => `${name}=${Encoding.component(String(value))}`);
    return pairs.length > 0 ? `?${pairs.join("&")}` : "";
  }

  function headersOf({ host, format, apiVersion, headers = {} }: Api.Call): Record<string, string> {
    const standard: Record<string, string> =
      host.provider === "github"
        ? {
            accept: `application/vnd.github${format ? `.${format}` : "+json"}`,
            "x-github-api-version": apiVersion ?? API_VERSION,
          }
        : { accept: format ? "*/*" : "application/json" };
    const own = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
    return { ...standard, ...Object.fromEntries(own) };
  }

  /**
   * Behind a proxy, `Link` names the server's own host and port. And the token goes with the
   * request. So only its path and query count, and those must lie in the host's API.
   */
  function ownPage(pageUrl: string, root: string): string {
    const { pathname = "", search = "" } = URL.parse(pageUrl) ?? {};
    const url = new URL(root).origin + pathname + search;
    if (!url.startsWith(`${root}/`)) {
      throw Failures.invalid("The next page of this list is outside the API, so it wasn't loaded.");
    }
    return url;
  }
}
