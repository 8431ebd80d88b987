namespace Gangway.Places {
  /** Just the server, without whatever else the value carries. */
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

  /** True for a ref such as `cafe123`, of which only the page or the host can say what it is. */
  export function mayBeCommit({ ref = "", refKind }: Partial<Revision>): boolean {
    return !refKind && /^(?=.*\d)(?=.*[a-f])[\da-f]{7,39}$/.test(ref);
  }

  /** Until it is known better, what looks like a commit id is taken for one. */
  export function isAtCommit(place: Partial<Revision>): boolean {
    return isFullCommitId(place.ref ?? "") || mayBeCommit(place);
  }

  export function looksLikeTag(ref: string): boolean {
    return /^v?\d+\.\d|^@/.test(ref);
  }

  export function revision({ ref = "HEAD", refKind }: Place): Revision {
    return { ref, refKind };
  }

  /** As Git spells it. By a bare name, Git and both APIs take the tag of two that share one. */
  export function qualifiedRef({ ref, refKind }: Revision): string {
    return refKind ? `${refKind}/${ref}` : ref;
  }

  /** The same address read with `ref` as its ref, or `null` if the address doesn't begin so. */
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

  /** Another reading of where the ref ends, if the address allows one. */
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

  export function pullLabel({ provider, pr }: Place): string {
    return provider === "gitlab" ? `merge request !${pr}` : `pull request #${pr}`;
  }

  /** A name stays whole, and a commit id is cut short. */
  export function shortRef(revision: Partial<Revision>): string {
    const { ref = "HEAD" } = revision;
    return isAtCommit(revision) ? ref.slice(0, 7) : ref;
  }
}
