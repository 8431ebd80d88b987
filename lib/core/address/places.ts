/** Reads, compares and labels a `Place` and its parts: the server, the repository and the ref. */
namespace Gangway.Places {
  /** Copies only the fields of `Host`, so that a place's other fields aren't stored or sent. */
  export function server({ provider, host, root }: Host): Host {
    return { provider, host, ...(root && { root }) };
  }

  /** The server's address, without a final slash. */
  export function root(server: Host): string {
    return server.root ?? `https://${server.host}`;
  }

  /** Such as `/gitlab`, or empty. */
  export function subPath(server: Host): string {
    return root(server).replace(/^\w+:\/\/[^/]+/, "");
  }

  export function isOnPlainHttp(server: Host): boolean {
    return root(server).startsWith("http:");
  }

  export function project({ owner, repo }: Repository): string {
    return `${owner}/${repo}`;
  }

  /** Identifies a repository. Both hosts ignore the case of names. */
  export function key(repository: Repository): string {
    return `${repository.host}/${project(repository)}`.toLowerCase();
  }

  export function repository(place: Repository): Place {
    return { ...server(place), owner: place.owner, repo: place.repo, kind: "repo" };
  }

  export function isFullCommitId(text: string): boolean {
    return /^([\da-f]{40}|[\da-f]{64})$/.test(text);
  }

  /** True for a ref such as `cafe123`, which may be a short commit id or a name. */
  export function mayBeCommit({ ref = "", refKind }: Partial<Revision>): boolean {
    return !refKind && /^(?=.*\d)(?=.*[a-f])[\da-f]{7,39}$/.test(ref);
  }

  /** A ref that looks like a commit id counts as one, unless `refKind` says otherwise. */
  export function isAtCommit(place: Partial<Revision>): boolean {
    return isFullCommitId(place.ref ?? "") || mayBeCommit(place);
  }

  export function looksLikeTag(ref: string): boolean {
    return /^v?\d+\.\d|^@/.test(ref);
  }

  export function revision({ ref = "HEAD", refKind }: Place): Revision {
    return { ref, refKind };
  }

  /**
   * Such as `heads/v1`. If a branch and a tag share a bare name, Git and both APIs pick the tag.
   */
  export function qualifiedRef({ ref, refKind }: Revision): string {
    return refKind ? `${refKind}/${ref}` : ref;
  }

  /** Splits the ref and the path again, after `ref`. Returns `null` if they don't begin with it. */
  export function withRef(place: Place, ref: string): Place | null {
    const tail = [place.ref, place.path].filter(Boolean).join("/");
    if (place.refMayHoldPath) {
      const { refMayHoldPath: _, ...exact } = place;
      return `${tail}/`.startsWith(`${ref}/`) ? { ...exact, ref } : null;
    }
    if (tail === ref && place.kind === "tree") {
      const { path: _path, ...top } = place;
      return { ...top, ref };
    }
    return tail.startsWith(`${ref}/`) ? { ...place, ref, path: tail.slice(ref.length + 1) } : null;
  }

  /** The next way to split the ref from the path, or `null` if there is none. */
  export function nextReading(place: Place): Place | null {
    const { ref, path } = place;
    if (place.refMayHoldPath) {
      return withRef(place, ref?.split("/")[0] ?? "");
    }
    if (!ref || !path || ref === "HEAD" || ref.includes("/") || isFullCommitId(ref)) {
      return null;
    }
    return withRef(place, `${ref}/${path.split("/")[0]}`);
  }

  export function lineLabel({ line, lineEnd }: Place): string {
    return lineEnd ? `lines ${line}–${lineEnd}` : `line ${line}`;
  }

  export function pullLabel(place: Place): string {
    const { pull, pullSign } = Providers.of(place).labels;
    return `${pull} ${pullSign}${place.pr}`;
  }

  /** Shortens a commit id, and leaves a branch or tag name as it is. */
  export function shortRef(revision: Partial<Revision>): string {
    const { ref = "HEAD" } = revision;
    return isAtCommit(revision) ? ref.slice(0, 7) : ref;
  }
}
