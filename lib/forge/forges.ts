namespace Gangway.Forges {
  /** `options` go with every request that the forge makes, and `send` carries its API calls. */
  export function of(
    repository: ForgeRepository,
    options: Api.RequestOptions = {},
    send: Api.Send = (call, signal) => Transport.send(call, repository, signal),
  ): Forge {
    const client = new Api.Client(repository, send).with({}, options);
    const Kind = repository.provider === "github" ? GitHubForge : GitLabForge;
    return new Kind(client, repository, options);
  }

  /** Branches come and go, so what the host said is trusted for a while only. */
  const MEMORY_MS = 10 * 60_000;

  interface Found {
    kind: RefKind;
    refs: string[];
    at: number;
  }

  const known = new HistoryCache<Found>("refs", { entries: 200, bytes: 500_000 });

  /** The place with its true ref. One request, and a second only if the first finds none. */
  export async function resolveRef(
    place: Place,
    owner: AccountRef,
    options?: Api.RequestOptions,
  ): Promise<Place> {
    if (place.refMayHoldPath) {
      const [ref, ...rest] = place.ref?.split("/") ?? [];
      const { refMayHoldPath: _, ...plain } = place;
      const asFolder = await resolveRef(
        { ...plain, kind: "tree", ref, path: rest.join("/") },
        owner,
        options,
      );
      return { ...plain, ref: asFolder.ref };
    }
    const { ref: firstSegment, refKind } = place;
    if (!firstSegment || !(Places.nextReading(place) || Places.mayBeCommit(place))) {
      return place;
    }

    const key = [Places.key(place), firstSegment, refKind].join(" ");
    const memory = await known.get(owner, key);
    const isRecent = memory && Date.now() - memory.at < MEMORY_MS;
    const remembered = isRecent && bestReading(place, memory);
    if (remembered) {
      return remembered;
    }
    const forge = of({ ...place, accountId: owner.accountId }, options);
    for (const kind of kindsToTry(place)) {
      const found = { kind, refs: await candidates(forge, kind, place), at: Date.now() };
      const reading = bestReading(place, found);
      if (reading) {
        await known.set(owner, key, found, found.refs.join().length);
        return reading;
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

  /** Where too many begin alike for one reply, a further segment narrows the search. */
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

  /** Git lets no branch's name be a folder of another's, so at most one of a kind fits. */
  function bestReading(place: Place, { kind, refs }: Found): Place | undefined {
    const readings = refs.map((ref) => (ref === place.ref ? place : Places.withRef(place, ref)));
    const reading = readings.find((one) => one !== null);
    // For any other name the kind stays open, since the other kind may have it too.
    return reading && Places.mayBeCommit(reading) ? { ...reading, refKind: kind } : reading;
  }
}
