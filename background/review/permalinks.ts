namespace Gangway.Permalinks {
  /** The page at `address`, which shows `place`, as it is at `commit` for good. */
  export function of(place: Place, commit: string, address: string): string {
    const current = new URL(address);
    // GitLab's hint that the ref is a branch or a tag.
    current.searchParams.delete("ref_type");
    if (place.kind === "pr") {
      return ofPull(place, commit, current);
    }
    const pinned = RepoUrl.pageUrl({ ...place, ref: commit, commit, line: undefined });
    const route = current.pathname.slice(
      `${Places.subPath(place)}/${Places.project(place)}`.length,
    );
    const isBlame = /^(\/-)?\/blame\//.test(route);
    const page = isBlame ? pinned.replace(`/blob/${commit}/`, `/blame/${commit}/`) : pinned;
    return page + current.search + current.hash;
  }

  function ofPull(place: Place, commit: string, { href, pathname, hash }: URL): string {
    const pull = RepoUrl.pageUrl(place);
    if (place.provider === "gitlab") {
      return `${pull}/diffs?commit_id=${commit}`;
    }
    // A comment's address, or one that names its commits, is permanent as it stands.
    const isComment = /^#(issuecomment-|pullrequestreview-|discussion_r|r)\d+$/.test(hash);
    if (isComment || /\/pull\/\d+\/\w+\/(\w+\.\.+)?[\da-f]{7,}\/?$/.test(pathname)) {
      return href;
    }
    return `${pull}/files/${commit}${hash.startsWith("#diff-") ? hash : ""}`;
  }
}
