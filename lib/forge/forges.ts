/**
 * Creates the `Forge` for a repository, and finds where the ref ends in an address.
 *
 * A branch name can contain "/", so `tree/release/19.x/docs` doesn't show which part is the branch
 * and which is the path. `resolveRef` asks the site for the refs that start with the first segment,
 * and caches the reply.
 */
namespace Gangway.Forges {
  type ForgeClass = new (
    client: Api.Client,
    repository: ForgeRepository,
    options: Api.RequestOptions,
  ) => Forge;

  const FORGES: Record<Provider, ForgeClass> = { github: GitHubForge, gitlab: GitLabForge };

  /** `options` apply to every request that it makes. `send` sends its API calls. */
  export function of(
    repository: ForgeRepository,
    options: Api.RequestOptions = {},
    send: Api.Send = (call, signal) => Transport.send(call, repository, signal),
  ): Forge {
    const client = new Api.Client(repository, send).with({}, options);
    return new FORGES[repository.provider](client, repository, options);
  }

  /** Branches are created and deleted, so a cached reply expires. */
  const REF_CACHE_MS = 10 * 60_000;

  interface FoundRefs {
    kind: RefKind;
    refs: string[];
    at: number;
  }

  const refCache = new HistoryCache<FoundRefs>("refs", { entries: 200, bytes: 500_000 });

  /** Returns the place with its ref and path split correctly. It usually takes one request. */
  export async function resolveRef(
    place: Place,
    account: AccountRef,
    options?: Api.RequestOptions,
  ): Promise<Place> {
    if (place.refMayHoldPath) {
      const [ref, ...rest] = place.ref?.split("/") ?? [];
      const { refMayHoldPath: _, ...plain } = place;
      const asFolder = await resolveRef(
        { ...plain, kind: "tree", ref, path: rest.join("/") },
        account,
        options,
      );
      return { ...plain, ref: asFolder.ref };
    }
    const { ref: firstSegment, refKind } = place;
    if (!firstSegment || !(Places.nextReading(place) || Places.mayBeCommit(place))) {
      return place;
    }

    const key = [Places.key(place), firstSegment, refKind].join(" ");
    const cached = await refCache.get(account, key);
    const isRecent = cached && Date.now() - cached.at < REF_CACHE_MS;
    const fromCache = isRecent && matchRef(place, cached);
    if (fromCache) {
      return fromCache;
    }
    const forge = of({ ...place, accountId: account.accountId }, options);
    for (const kind of kindsToTry(place)) {
      const found = { kind, refs: await candidates(forge, kind, place), at: Date.now() };
      const match = matchRef(place, found);
      if (match) {
        await refCache.set(account, key, found, found.refs.join().length);
        return match;
      }
    }
    return place;
  }

  function kindsToTry({ ref = "", refKind }: Place): RefKind[] {
    if (refKind) {
      return [refKind];
    }
    return Places.looksLikeTag(ref) ? ["tags", "heads"] : ["heads", "tags"];
  }

  /** If too many refs have the prefix for one reply, the next segment narrows the search. */
  async function candidates(forge: Forge, kind: RefKind, { ref = "", path }: Place) {
    const segments = [ref, ...(path?.split("/") ?? [])];
    const refs: string[] = [];
    for (let count = 1; count <= segments.length; count += 1) {
      const prefix = segments.slice(0, count).join("/");
      const { names, isComplete } = await forge.refsStartingWith(kind, prefix);
      refs.push(...names);
      if (isComplete || names.includes(prefix)) {
        break;
      }
    }
    return refs;
  }

  /** Git doesn't allow both `a` and `a/b` as branches, so at most one ref of a kind matches. */
  function matchRef(place: Place, { kind, refs }: FoundRefs): Place | undefined {
    const matches = refs.map((ref) => (ref === place.ref ? place : Places.withRef(place, ref)));
    const match = matches.find((one) => one !== null);
    // Only a name that looks like a commit id gets a kind. Any other could be both a branch and a
    // tag.
    return match && Places.mayBeCommit(match) ? { ...match, refKind: kind } : match;
  }
}
