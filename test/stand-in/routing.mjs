// Each file in routes/ exports any of:
// - `routes`, by service and then by route. A route's `{name}` is one segment, `{name+}` several.
//   The most literal route wins.
// - `graphql`: root fields, each `(args, request) => value`.
// - `graphqlFields`, by type and then by field, each `(source, args, request) => value`. The source
//   of a `Repository` is the world's repository, and that of a `User` the world's user.
import { readdirSync } from "node:fs";

const FOLDER = new URL("routes/", import.meta.url);
// macOS puts a .DS_Store file into every folder that Finder has shown.
const files = readdirSync(FOLDER).filter((file) => file.endsWith(".mjs"));
const modules = await Promise.all(files.map((file) => import(new URL(file, FOLDER))));

export const graphQlRoot = {
  rootValue: Object.assign({}, ...modules.map(({ graphql }) => graphql)),
  fieldOf: (type, field) =>
    modules.map(({ graphqlFields }) => graphqlFields?.[type]?.[field]).find(Boolean),
};

const table = modules
  .flatMap(({ routes = {} }) => Object.entries(routes))
  .flatMap(([service, handlers]) =>
    Object.entries(handlers).map(([route, handler]) => ({
      service,
      route,
      handler,
      pattern: patternOf(route),
    })),
  )
  .sort((a, b) => literalLength(b.route) - literalLength(a.route));

function patternOf(route) {
  const source = route
    .replaceAll(".", "\\.")
    .replace(/\{(\w+)(\+?)\}/g, (_, name, many) => `(?<${name}>${many ? ".+?" : "[^/]+"})`);
  return new RegExp(`^${source}/?$`);
}

function literalLength(route) {
  return route.replace(/\{.*?\}/g, "").length;
}

export function findRoute(service, method, path) {
  for (const entry of table.filter((one) => one.service === service)) {
    const match = entry.pattern.exec(`${method} ${path}`);
    if (match) {
      const params = Object.entries(match.groups ?? {}).map(([name, value]) => [
        name,
        decodeURIComponent(value),
      ]);
      return {
        route: entry.route.replaceAll("+}", "}"),
        handler: entry.handler,
        params: Object.fromEntries(params),
      };
    }
  }
  return undefined;
}

const ENTERPRISE = "(github|code)\\.corp\\.example";
const GITHUB = `github\\.com|${ENTERPRISE}|acme\\.ghe\\.com`;
const GITLAB =
  "(?<host>gitlab\\.(com|(corp|plain)\\.example|tools\\.example(?=/dev/gitlab/)))(?:(?<=tools\\.example)/dev/gitlab)?";
const SERVICES = [
  ["github-api", `api\\.(?<host>${GITHUB})`],
  ["github-api", `(?<host>${ENTERPRISE})/api(/v3|(?=/graphql))`],
  ["github-raw", "raw\\.githubusercontent\\.com"],
  ["github-raw", `raw\\.(?<host>${ENTERPRISE})`],
  ["github-media", "media\\.githubusercontent\\.com"],
  ["github-avatars", "avatars\\.githubusercontent\\.com"],
  ["github-storage", "[\\w-]+\\.githubusercontent\\.com"],
  ["github-codeload", `codeload\\.(?<host>${GITHUB})`],
  ["github-web", `(?<host>${GITHUB})`],
  ["gitlab-api", `${GITLAB}/api(/v4|(?=/graphql))`],
  ["gitlab-web", GITLAB],
].map(([service, source]) => [service, new RegExp(`^${source}(?<path>/.*)$`)]);

/** Which service of which code host an address belongs to. */
export function serviceOf(url) {
  for (const [service, pattern] of SERVICES) {
    const groups = pattern.exec(url.hostname + url.pathname)?.groups;
    if (groups) {
      return { service, host: groups.host ?? "github.com", path: groups.path };
    }
  }
  return { service: "elsewhere", host: url.hostname, path: url.pathname };
}
