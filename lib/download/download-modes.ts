/** The download options other than a plain ZIP, and the parser for comparison addresses. */
namespace Gangway.DownloadModes {
  type Request = Messages.Table["download.open"]["request"];

  export interface Mode {
    id: string;
    title: string;
    icon: IconName;
    request: Pick<Request, "as" | "changesOnly">;
    /** False while the user has turned its feature off. */
    isOn(settings: Settings.Values): boolean;
  }

  export const COPY_AS_TEXT: Mode = {
    id: "copy-as-text",
    title: "Copy as text",
    icon: "copy",
    request: { as: "copy" },
    isOn: ({ featureAsText }) => featureAsText,
  };

  export const AS_TEXT: Mode[] = [
    COPY_AS_TEXT,
    {
      id: "save-as-text",
      title: "Save as text",
      icon: "markdown",
      request: { as: "text" },
      isOn: ({ featureAsText }) => featureAsText,
    },
  ];

  export const CHANGES: Mode = {
    id: "download-changes",
    title: "Download changed files only",
    icon: "file-diff",
    request: { changesOnly: true },
    isOn: ({ featureDownloads }) => featureDownloads,
  };

  /** The modes for a menu: those that are turned on, and that fit the place. */
  export function available(settings: Settings.Values, placeHasChanges = false): Mode[] {
    const modes = placeHasChanges ? [CHANGES, ...AS_TEXT] : AS_TEXT;
    return modes.filter((mode) => mode.isOn(settings));
  }

  export function hasChanges(place: Place, isComparison: boolean): boolean {
    return isComparison || place.kind === "pr" || place.kind === "commit";
  }

  export interface Comparison {
    /** Where the base is. The head may be in a fork. */
    repository: Repository;
    /** Without it, the default branch. */
    base?: string;
    /** True for `a..b`, which compares the two commits directly and not from their merge base. */
    isStraight: boolean;
    /** GitLab shows a comparison in the head's project, and names the base's by its id. */
    baseProjectId?: string;
  }

  /** Each captures the repository, the range and the query. */
  const ADDRESSES: Record<Provider, RegExp> = {
    gitlab: /([^\s<("']+?)\/-\/compare(?:\/([^\s?#]*))?(\?[^\s#>]*)?/,
    github: /(?:^|[\s<("']|\/\/)([\w.:-]+\/[\w.-]+\/[\w.-]+)\/compare\/([^\s?#]+)(\?[^\s#>]*)?/,
  };

  export function readComparison(address: string, hosts: Host[]): Comparison | undefined {
    // `RepoUrl.read` rejects very long text, which would make the pattern slow.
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
