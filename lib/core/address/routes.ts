/**
 * Parses the path of an address: which repository it names, and which ref, file, pull request or
 * commit in that repository. Each provider has its own parser, for its pages, raw files and API.
 *
 * A ref can contain slashes, so the path alone doesn't show where the ref ends. The parsers use the
 * first segment, and `Places.withRef` corrects that once the page or the API has named the ref.
 */
namespace Gangway.Routes {
  /** `#L9`, `#L9-L12`, `#L9-12` or `#L9C5-L12C3`. */
  const LINE_ANCHOR = /^#L([1-9]\d{0,8})(?:C(\d{1,9}))?(?:-L?([1-9]\d{0,8})(?:C(\d{1,9}))?)?$/;
  type ParsedPath = Omit<Place, keyof Host> | null;

  /** First segments that are GitHub's own pages, not owners. */
  const GITHUB_PAGE =
    /^(about|account|advisories|api|apps|codespaces|collections|contact|copilot|customer-stories|dashboard|enterprises?|events|explore|features|gist|github-copilot|issues|login|logout|marketplace|mcp|models|new|notifications|open-source|organizations|orgs|pricing|pulls|readme|repos|resources|search|security|sessions|settings|signup|site|solutions|sponsors|stafftools|stars|team|topics|trending|user-attachments|users|watching)$/i;
  /** First segments that are GitLab's own pages, not groups. */
  const GITLAB_PAGE =
    /^(admin|api|assets|dashboard|explore|groups|help|import|oauth|profile|projects|public|search|snippets|uploads|users)$/i;
  /** No GitLab project has these names, so they end its path in old addresses without `/-/`. */
  const RESERVED_NAME = /^(-|blame|blob|commits|edit|raw|tree|wikis)$/;
  const NUMBERED_ROUTE = /^((issues|merge_requests)\/\d+|commit\/[\da-f]{7,})(\/|$)/;
  const FILE_ROUTES = ["blob", "blame", "raw", "edit"];
  const WHOLE_REPOSITORY: PlaceInRepository = { kind: "repo" };
  const WIKI: PlaceInRepository = { kind: "repo", isWiki: true };
  const WIKI_NAME = /\.wiki(\.git)?$/i;
  const CLONE_SUFFIX = /(\.wiki)?(\.git)?$/i;
  /** Git forbids `main/x` if `main` exists, so what follows one of these is a file path. */
  const COMPLETE_REF = /^(main|master|HEAD|[\da-f]{40})$/;

  /** `service` is the subdomain: `api`, `raw`, `codeload`, or empty for the site. */
  type Parser = (segments: string[], query: URLSearchParams, service: string) => ParsedPath;

  export const PARSERS: Record<Provider, Parser> = { github: parseGitHub, gitlab: parseGitLab };

  function parseGitHub(segments: string[], query: URLSearchParams, service: string): ParsedPath {
    const [first = "", second] = segments;
    if (!service && first === "api" && second === "v3") {
      return parseGitHub(segments.slice(2), query, "api");
    }
    if (!service && /^(raw|codeload)$/.test(first) && segments.length > 4) {
      return parseGitHub(segments.slice(1), query, first);
    }
    if (service === "api" && first !== "repos") {
      return null;
    }
    const [owner = "", name = "", ...route] = segments.slice(service === "api" ? 1 : 0);
    const repo = name.replace(CLONE_SUFFIX, "");
    if (!/^\w[\w-]*$/.test(owner) || GITHUB_PAGE.test(owner) || !/^(?!\.\.?$)[\w.-]+$/.test(repo)) {
      return null;
    }
    if (!service && (route[0] === "compare" || route.slice(0, 2).join() === "pull,new")) {
      return { owner, repo, ...comparisonHead(route.slice(route[0] === "pull" ? 2 : 1).join("/")) };
    }
    return { owner, repo, ...(WIKI_NAME.test(name) ? WIKI : gitHubRoute(service, route, query)) };
  }

  function gitHubRoute(
    service: string,
    segments: string[],
    query: URLSearchParams,
  ): PlaceInRepository {
    const [route, ...rest] = segments;
    if (service === "raw") {
      return inTree("blob", segments);
    }
    if (service === "codeload" || route === "zipball" || route === "tarball") {
      return atRef(rest);
    }
    if (service === "api") {
      return route === "contents"
        ? inTree("blob", [query.get("ref") || "HEAD", ...rest])
        : commonRoute([route?.replace(/s$/, "") ?? "", ...rest]);
    }
    if (route === "releases" && /^(tag|download)$/.test(rest[0] ?? "")) {
      return atRef(rest[0] === "tag" ? rest.slice(1) : rest.slice(1, -1), "tags");
    }
    if (route === "commits" || route === "wiki") {
      return route === "wiki" ? WIKI : history(rest);
    }
    if (route === "archive") {
      const name = rest.join("/").replace(/\.(zip|tar\.gz)$/, "");
      return atRef(name.split("/"));
    }
    return commonRoute(segments);
  }

  function parseGitLab(segments: string[], query: URLSearchParams): ParsedPath {
    const start = segments.slice(0, 3).join("/");
    if (start === "api/v4/projects") {
      return inProject(segments[3]?.split("/") ?? [], gitLabApiRoute(segments.slice(4), query));
    }
    if (start === "-/ide/project") {
      return parseGitLab(segments.slice(3), query);
    }
    const end = projectEnd(segments);
    const route = segments.slice(segments[end] === "-" ? end + 1 : end);
    const target = gitLabComparison(route, query) ?? gitLabRoute(route, segments[end] !== "-");
    const refKind = target.ref ? toRefKind(query.get("ref_type")) : undefined;
    return inProject(segments.slice(0, end), { ...target, ...(refKind && { refKind }) });
  }

  function projectEnd(segments: string[]): number {
    const hasSeparator = segments.includes("-");
    const beginsRoute = (segment: string, index: number) =>
      RESERVED_NAME.test(segment) ||
      (!hasSeparator && NUMBERED_ROUTE.test(`${segment}/${segments[index + 1]}`));
    const end = segments.findIndex((segment, index) => index > 1 && beginsRoute(segment, index));
    return end < 0 ? segments.length : end;
  }

  function gitLabRoute(segments: string[], mayBeWebIde: boolean): PlaceInRepository {
    const [route = "", ...rest] = segments;
    const refEnd = rest.indexOf("-");
    if (mayBeWebIde && refEnd > 0) {
      return commonRoute([route, rest.slice(0, refEnd).join("/"), ...rest.slice(refEnd + 1)]);
    }
    if (route === "commits" || route === "wikis") {
      return route === "wikis" ? WIKI : history(rest);
    }
    if (route === "tags" || route === "releases" || route === "archive") {
      const ref = route === "archive" ? rest.slice(0, -1) : rest.slice(0, 1);
      return atRef(rest[0] === "new" ? [] : ref, route === "archive" ? undefined : "tags");
    }
    return commonRoute(segments);
  }

  /** A comparison, or the form for a new merge request. */
  function gitLabComparison(
    [route, ...rest]: string[],
    query: URLSearchParams,
  ): PlaceInRepository | undefined {
    if (route === "compare") {
      return comparisonHead(query.get("to") ?? rest.join("/"));
    }
    const isForm = route === "merge_requests" && rest[0] === "new";
    const branch = isForm && query.get("merge_request[source_branch]");
    return branch ? atRef([branch], "heads") : undefined;
  }

  /** The head of `base...head`, where a fork's is `owner:branch` or `owner:repo:branch`. */
  function comparisonHead(range: string): PlaceInRepository & Partial<Repository> {
    const head =
      range
        .replace(/\.(diff|patch)$/, "")
        .split(/\.{2,3}/)
        .at(-1) ?? "";
    const [, owner, repo, ref = ""] = /^(?:([\w-]+)(?:[:/]([\w.-]+))?:)?([^:]*)$/.exec(head) ?? [];
    // No editor accepts a revision expression such as `main~3` or `main@{1day}`.
    if (!ref || /[~^]|@\{/.test(ref)) {
      return WHOLE_REPOSITORY;
    }
    return { ...(owner && { owner }), ...(repo && { repo }), ...atRef(ref.split("/")) };
  }

  function history(segments: string[]): PlaceInRepository {
    const target = atRef(
      segments
        .join("/")
        .replace(/\.atom$/, "")
        .split("/"),
    );
    const [first = "", second] = target.ref?.split("/") ?? [];
    if (second === undefined) {
      return target;
    }
    return COMPLETE_REF.test(first)
      ? { ...target, ref: first }
      : { ...target, refMayHoldPath: true };
  }

  function gitLabApiRoute(segments: string[], query: URLSearchParams): PlaceInRepository {
    const [area, route, id = ""] = segments;
    const ref = query.get("ref") || "HEAD";
    if (area !== "repository") {
      return commonRoute(segments);
    }
    if (route === "files" || route === "tree") {
      const path = route === "files" ? id : (query.get("path") ?? "");
      return inTree(id ? "blob" : "tree", [ref, ...path.split("/").filter(Boolean)]);
    }
    return commonRoute([route === "commits" ? "commit" : "", id]);
  }

  function inProject(names: string[], target: PlaceInRepository): ParsedPath {
    const isValid = names.every((name) => /^(?!\.\.?$)[\w.][\w.+-]*$/.test(name));
    const repo = names.at(-1)?.replace(CLONE_SUFFIX, "");
    if (!isValid || !repo || names.length < 2 || GITLAB_PAGE.test(names[0] ?? "")) {
      return null;
    }
    return {
      owner: names.slice(0, -1).join("/"),
      repo,
      ...(WIKI_NAME.test(names.at(-1) ?? "") ? WIKI : target),
    };
  }

  /** The routes that GitHub and GitLab have in common. */
  function commonRoute([route = "", ...rest]: string[]): PlaceInRepository {
    const id = rest[0]?.replace(/\.(patch|diff)$/, "") ?? "";
    if (route === "tree" || FILE_ROUTES.includes(route)) {
      return inTree(route === "tree" ? "tree" : "blob", rest);
    }
    if ((route === "pull" || route === "merge_requests") && /^[1-9]\d{0,9}$/.test(id)) {
      return { kind: "pr", pr: Number(id) };
    }
    if (route === "commit" && /^[\da-f]{4,64}$/i.test(id)) {
      return { kind: "commit", commit: id };
    }
    return WHOLE_REPOSITORY;
  }

  /** The first segment is taken for the ref; `Places.withRef` corrects that. */
  function inTree(kind: "tree" | "blob", segments: string[]): PlaceInRepository {
    const {
      names: [ref, ...rest],
      ...named
    } = splitRefsPrefix(segments);
    if (!ref) {
      return WHOLE_REPOSITORY;
    }
    return rest.length > 0
      ? { kind, ref, ...named, path: rest.join("/") }
      : { kind: "tree", ref, ...named };
  }

  /** A release, an archive or a clone address that names a ref. */
  export function atRef(segments: string[], refKind?: RefKind): PlaceInRepository {
    const { names, ...named } = splitRefsPrefix(segments);
    const ref = names.join("/");
    return ref ? { kind: "repo", ref, ...(refKind && { refKind }), ...named } : WHOLE_REPOSITORY;
  }

  function splitRefsPrefix(segments: string[]): { names: string[]; refKind?: RefKind } {
    const [first, second, ...names] = segments;
    const refKind = first === "refs" && names.length > 0 ? toRefKind(second) : undefined;
    return refKind ? { names, refKind } : { names: segments };
  }

  function toRefKind(name: string | null | undefined): RefKind | undefined {
    return name === "heads" || name === "tags" ? name : undefined;
  }

  export function lines(hash: string): Pick<PlaceInRepository, "line" | "lineEnd" | "column"> {
    const match = LINE_ANCHOR.exec(hash);
    if (!match) {
      return {};
    }
    const [, from, fromColumn, to = from, toColumn] = match;
    const line = Math.min(Number(from), Number(to));
    const lineEnd = Math.max(Number(from), Number(to));
    const column = Number(line === Number(from) ? fromColumn : toColumn);
    return { line, ...(lineEnd > line && { lineEnd }), ...(column > 0 && { column }) };
  }
}
