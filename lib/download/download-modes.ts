/** The ways to take a place with you, besides its plain download. */
namespace Gangway.DownloadModes {
  type Request = Messages.Table["download.open"]["request"];

  export interface Mode {
    id: string;
    title: string;
    icon: IconName;
    request: Pick<Request, "as" | "changesOnly">;
  }

  export const AS_TEXT: Mode[] = [
    { id: "copy-as-text", title: "Copy as text", icon: "copy", request: { as: "copy" } },
    { id: "save-as-text", title: "Save as text", icon: "markdown", request: { as: "text" } },
  ];

  export const CHANGES: Mode = {
    id: "download-changes",
    title: "Download changed files only",
    icon: "file-diff",
    request: { changesOnly: true },
  };

  export function hasChanges(place: Place, isComparison: boolean): boolean {
    return isComparison || place.kind === "pr" || place.kind === "commit";
  }

  export interface Comparison {
    /** Where the base is. The head may be in a fork. */
    repository: Repository;
    /** Without it, the default branch. */
    base?: string;
    /** With two dots, the sides are compared as they are, and not from where they parted. */
    isStraight: boolean;
    /** GitLab shows a comparison in the head's project, and names the base's by its id. */
    baseProjectId?: string;
  }

  /** What names the repository, and what follows the route. */
  const ADDRESSES: Record<Provider, RegExp> = {
    gitlab: /([^\s<("']+?)\/-\/compare(?:\/([^\s?#]*))?(\?[^\s#>]*)?/,
    github: /(?:^|[\s<("']|\/\/)([\w.:-]+\/[\w.-]+\/[\w.-]+)\/compare\/([^\s?#]+)(\?[^\s#>]*)?/,
  };

  export function readComparison(address: string, hosts: Host[]): Comparison | undefined {
    // Reading the whole address first refuses a text that is too long to search.
    const head = RepoUrl.read(address, hosts);
    const [, home = "", range = "", search] =
      (head && ADDRESSES[head.provider].exec(address)) ?? [];
    const repository = RepoUrl.read(home, hosts);
    if (repository?.kind !== "repo" || repository.ref) {
      return undefined;
    }
    const query = new URLSearchParams(search);
    const [, base, dots] = /^(.*?)(\.{2,3})/.exec(range) ?? [];
    return {
      repository,
      base: query.get("from") || (base && Encoding.decode(base)) || undefined,
      isStraight: dots === ".." || query.get("straight") === "true",
      baseProjectId: query.get("from_project_id") || undefined,
    };
  }
}
