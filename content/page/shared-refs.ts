/** Asks the site, at no cost in API quota, whether a branch and a tag both have a ref's name. */
namespace Gangway.SharedRefs {
  const TIMEOUT_MS = 5000;
  const answers = new Map<string, boolean | undefined>();

  export function known(place: Place): boolean | undefined {
    return answers.get(twinOf(place) ?? "");
  }

  /** Gives true the first time that the name turns out to be shared. */
  export async function learn(place: Place): Promise<boolean> {
    const twin = twinOf(place);
    if (!twin || answers.has(twin)) {
      return false;
    }
    answers.set(twin, undefined);
    const init = {
      method: "HEAD",
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    } as const;
    const status = await fetch(twin, init).then(
      (response) => response.status,
      () => 0,
    );
    answers.set(twin, status === 200 || status === 404 ? status === 200 : undefined);
    return status === 200;
  }

  /** The page that the other kind of ref would have. */
  function twinOf({ ref, refKind, ...place }: Place): string | undefined {
    const other = `refs/${refKind === "heads" ? "tags" : "heads"}/${ref}`;
    return refKind && RepoUrl.pageUrl({ ...Places.repository(place), kind: "tree", ref: other });
  }
}
