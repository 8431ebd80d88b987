namespace Gangway.GitHubAddress {
  /** First segments that are GitHub's own pages, not owners. */
  const SITE_PAGE =
    /^(about|account|advisories|api|apps|codespaces|collections|contact|copilot|customer-stories|dashboard|enterprises?|events|explore|features|gist|github-copilot|issues|login|logout|marketplace|mcp|models|new|notifications|open-source|organizations|orgs|pricing|pulls|readme|repos|resources|search|security|sessions|settings|signup|site|solutions|sponsors|stafftools|stars|team|topics|trending|user-attachments|users|watching)$/i;

  /** `service` is the subdomain: `api`, `raw`, `codeload`, or empty for the site. */
  export function read(
    service: string,
    segments: string[],
    query: URLSearchParams,
  ): Omit<Place, keyof Host> | null {
    const [first = "", second] = segments;
    if (!service && first === "api" && second === "v3") {
      return read("api", segments.slice(2), query);
    }
    if (!service && /^(raw|codeload)$/.test(first) && segments.length > 4) {
      return read(first, segments.slice(1), query);
    }
    if (service === "api" && first !== "repos") {
      return null;
    }
    const [owner = "", name = "", ...route] = segments.slice(service === "api" ? 1 : 0);
    const repo = name.replace(/\.git$/i, "");
    if (!/^\w[\w-]*$/.test(owner) || SITE_PAGE.test(owner) || !/^(?!\.\.?$)[\w.-]+$/.test(repo)) {
      return null;
    }
    return { owner, repo, ...spot(service, route, query) };
  }

  function spot(service: string, segments: string[], query: URLSearchParams): Spot {
    const [route, ...rest] = segments;
    if (service === "raw") {
      return Spots.inTree("blob", segments);
    }
    if (service === "codeload" || route === "zipball" || route === "tarball") {
      return Spots.atRef(rest);
    }
    if (service === "api") {
      return route === "contents"
        ? Spots.inTree("blob", [query.get("ref") || "HEAD", ...rest])
        : Spots.fromRoute([route?.replace(/s$/, "") ?? "", ...rest]);
    }
    if (route === "releases" && /^(tag|download)$/.test(rest[0] ?? "")) {
      return Spots.atRef(rest[0] === "tag" ? rest.slice(1) : rest.slice(1, -1));
    }
    if (route === "archive") {
      const name = rest.join("/").replace(/\.(zip|tar\.gz)$/, "");
      return Spots.atRef(name.split("/"));
    }
    return Spots.fromRoute(segments);
  }
}
