namespace Gangway.GitLabAddress {
  /** First segments that are GitLab's own pages, not groups. */
  const SITE_PAGE =
    /^(admin|api|assets|dashboard|explore|groups|help|import|oauth|profile|projects|public|search|snippets|uploads|users)$/i;
  /** No project may have these names, so they end its path even in old addresses without `/-/`. */
  const RESERVED_NAME = /^(-|blame|blob|commits|edit|raw|tree|wikis)$/;
  const NUMBERED_ROUTE = /^((issues|merge_requests)\/\d+|commit\/[\da-f]{7,})(\/|$)/;

  type Found = Omit<Place, keyof Host> | null;

  export function read(segments: string[], query: URLSearchParams): Found {
    const start = segments.slice(0, 3).join("/");
    if (start === "api/v4/projects") {
      return inProject(segments[3]?.split("/") ?? [], apiSpot(segments.slice(4), query));
    }
    if (start === "-/ide/project") {
      return read(segments.slice(3), query);
    }
    const end = projectEnd(segments);
    const route = segments.slice(segments[end] === "-" ? end + 1 : end);
    return inProject(segments.slice(0, end), spot(route, segments[end] !== "-"));
  }

  function projectEnd(segments: string[]): number {
    const hasSeparator = segments.includes("-");
    const beginsRoute = (segment: string, index: number) =>
      RESERVED_NAME.test(segment) ||
      (!hasSeparator && NUMBERED_ROUTE.test(`${segment}/${segments[index + 1]}`));
    const end = segments.findIndex((segment, index) => index > 1 && beginsRoute(segment, index));
    return end < 0 ? segments.length : end;
  }

  function spot(segments: string[], mayBeWebIde: boolean): Spot {
    const [route = "", ...rest] = segments;
    const refEnd = rest.indexOf("-");
    if (mayBeWebIde && refEnd > 0) {
      return Spots.fromRoute([route, rest.slice(0, refEnd).join("/"), ...rest.slice(refEnd + 1)]);
    }
    if (route === "tags" || route === "releases" || route === "archive") {
      const ref = route === "archive" ? rest.slice(0, -1) : rest.slice(0, 1);
      return Spots.atRef(rest[0] === "new" ? [] : ref);
    }
    return Spots.fromRoute(segments);
  }

  function apiSpot(segments: string[], query: URLSearchParams): Spot {
    const [area, route, id = ""] = segments;
    const ref = query.get("ref") || "HEAD";
    if (area !== "repository") {
      return Spots.fromRoute(segments);
    }
    if (route === "files" || route === "tree") {
      const path = route === "files" ? id : (query.get("path") ?? "");
      return Spots.inTree(id ? "blob" : "tree", [ref, ...path.split("/").filter(Boolean)]);
    }
    return Spots.fromRoute([route === "commits" ? "commit" : "", id]);
  }

  function inProject(names: string[], where: Spot): Found {
    const isValid = names.every((name) => /^(?!\.\.?$)[\w.][\w.+-]*$/.test(name));
    const repo = names.at(-1)?.replace(/\.git$/i, "");
    if (!isValid || !repo || names.length < 2 || SITE_PAGE.test(names[0] ?? "")) {
      return null;
    }
    return { owner: names.slice(0, -1).join("/"), repo, ...where };
  }
}
