/**
 * Finds out whether a branch and a tag have the same name, in which case a link to an IDE must say
 * which one it means. It requests the site's own page for the other kind of ref, because that
 * doesn't count against the API's rate limit.
 */
namespace Gangway.SharedRefs {
  const TIMEOUT_MS = 5000;

  /** By the address of the other ref. `undefined` while the request runs, or if it failed. */
  const answers = new Map<string, boolean | undefined>();

  export function known(place: Place): boolean | undefined {
    return answers.get(otherRefUrl(place) ?? "");
  }

  /** Asks once for each ref. Returns true only for the call that finds the name to be shared. */
  export async function learn(place: Place): Promise<boolean> {
    const url = otherRefUrl(place);
    if (!url || answers.has(url)) {
      return false;
    }
    answers.set(url, undefined);
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const status = await fetch(url, { method: "HEAD", redirect: "manual", signal }).then(
      (response) => response.status,
      () => 0,
    );
    if (status === 200 || status === 404) {
      answers.set(url, status === 200);
    }
    return status === 200;
  }

  /** For a branch, the page of the tag with the same name, and the other way round. */
  function otherRefUrl({ ref, refKind, ...place }: Place): string | undefined {
    const other = `refs/${refKind === "heads" ? "tags" : "heads"}/${ref}`;
    return refKind && RepoUrl.pageUrl({ ...Places.repository(place), kind: "tree", ref: other });
  }
}
