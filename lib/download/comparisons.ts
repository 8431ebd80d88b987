/** Reads both sides of a comparison's address. Its `Place` is only the head. */
namespace Gangway.Comparisons {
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
  const ADDRESSES = {
    gitlab: /([^\s<("']+?)\/-\/compare(?:\/([^\s?#]*))?(\?[^\s#>]*)?/,
    github: /(?:^|[\s<("']|\/\/)([\w.:-]+\/[\w.-]+\/[\w.-]+)\/compare\/([^\s?#]+)(\?[^\s#>]*)?/,
  };

  export function read(address: string, hosts: Host[]): Comparison | undefined {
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
