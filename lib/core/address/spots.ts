/** Reads what follows the repository in an address. GitHub and GitLab mostly agree here. */
namespace Gangway.Spots {
  const FILE_ROUTES = ["blob", "blame", "raw", "edit"];
  const WHOLE_REPOSITORY: Spot = { kind: "repo" };

  export function fromRoute([route = "", ...rest]: string[]): Spot {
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
  export function inTree(kind: "tree" | "blob", segments: string[]): Spot {
    const [ref, ...rest] = withoutRefsPrefix(segments);
    if (!ref) {
      return WHOLE_REPOSITORY;
    }
    return rest.length > 0 ? { kind, ref, path: rest.join("/") } : { kind: "tree", ref };
  }

  /** A release, an archive or a clone address that names a ref. */
  export function atRef(segments: string[]): Spot {
    const ref = withoutRefsPrefix(segments).join("/");
    return ref ? { kind: "repo", ref } : WHOLE_REPOSITORY;
  }

  export function lines(hash: string): Pick<Spot, "line" | "lineEnd"> {
    const match = /^#L([1-9]\d{0,8})(?:C\d+)?(?:-L?([1-9]\d{0,8})(?:C\d+)?)?$/.exec(hash);
    if (!match) {
      return {};
    }
    const ends = [Number(match[1]), Number(match[2] ?? match[1])];
    const line = Math.min(...ends);
    const lineEnd = Math.max(...ends);
    return line === lineEnd ? { line } : { line, lineEnd };
  }

  function withoutRefsPrefix(segments: string[]): string[] {
    return /^refs\/(heads|tags)\/./.test(segments.join("/")) ? segments.slice(2) : segments;
  }
}
