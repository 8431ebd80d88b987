namespace Gangway.Places {
  export function project({ owner, repo }: Repository): string {
    return `${owner}/${repo}`;
  }

  /** Identifies a repository. Both hosts ignore the case of names. */
  export function key(repository: Repository): string {
    return `${repository.host}/${project(repository)}`.toLowerCase();
  }

  export function repository({ provider, host, owner, repo }: Repository): Place {
    return { provider, host, owner, repo, kind: "repo" };
  }

  /** True for a full commit id, and for a short one that can hardly be a number or a word. */
  export function isCommitId(ref: string): boolean {
    return /^([\da-f]{40}|[\da-f]{64}|(?=.*\d)(?=.*[a-f])[\da-f]{7,39})$/.test(ref);
  }

  /** The same address read with `ref` as its ref, or `null` if the address doesn't begin so. */
  export function withRef(place: Place, ref: string): Place | null {
    const tail = [place.ref, place.path].filter(Boolean).join("/");
    if (tail === ref && place.kind === "tree") {
      return { ...repository(place), kind: "tree", ref };
    }
    return tail.startsWith(`${ref}/`) ? { ...place, ref, path: tail.slice(ref.length + 1) } : null;
  }

  /** The reading in which the ref takes one more segment, if the address allows one. */
  export function nextReading(place: Place): Place | null {
    const { ref, path } = place;
    if (!ref || !path || ref === "HEAD" || ref.includes("/") || isCommitId(ref)) {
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

  export function shortRef(ref: string): string {
    return isCommitId(ref) ? ref.slice(0, 7) : ref;
  }
}
