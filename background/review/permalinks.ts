/** Builds permalinks: addresses that name a commit, and so don't change when a branch moves. */
namespace Gangway.Permalinks {
  /** The permalink of a pull request's page, given the pull request's own address. */
  const PULL_PERMALINKS: Record<Provider, (pull: string, commit: string, current: URL) => string> =
    {
      github: gitHubPullPermalink,
      gitlab: (pull, commit) => `${pull}/diffs?commit_id=${commit}`,
    };

  /** The page at `address`, which shows `place`, at `commit`. */
  export function of(place: Place, commit: string, address: string): string {
    const current = new URL(address);
    // GitLab adds this to say whether the ref is a branch or a tag.
    current.searchParams.delete("ref_type");
    if (place.kind === "pr") {
      return PULL_PERMALINKS[place.provider](RepoUrl.pageUrl(place), commit, current);
    }
    const pinned = RepoUrl.pageUrl({ ...place, ref: commit, commit, line: undefined });
    const route = current.pathname.slice(
      `${Places.subPath(place)}/${Places.project(place)}`.length,
    );
    const isBlame = /^(\/-)?\/blame\//.test(route);
    const page = isBlame ? pinned.replace(`/blob/${commit}/`, `/blame/${commit}/`) : pinned;
    return page + current.search + current.hash;
  }

  function gitHubPullPermalink(
    pull: string,
    commit: string,
    { href, pathname, hash }: URL,
  ): string {
    // The address of a comment, or of a range of commits, is permanent already.
    const isComment = /^#(issuecomment-|pullrequestreview-|discussion_r|r)\d+$/.test(hash);
    if (isComment || /\/pull\/\d+\/\w+\/(\w+\.\.+)?[\da-f]{7,}\/?$/.test(pathname)) {
      return href;
    }
    return `${pull}/files/${commit}${hash.startsWith("#diff-") ? hash : ""}`;
  }
}
