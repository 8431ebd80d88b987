/** Finds where the ref ends in an address such as `/tree/release/19.x/docs`. */
namespace Gangway.Refs {
  /** Branches come and go, so what the host said is trusted for a while only. */
  const MEMORY_MS = 10 * 60_000;
  const LOOKS_LIKE_TAG = /^v?\d+\.\d|^@/;

  const known = new Store<{ refs: string[]; at: number }>("refs", { entries: 200, bytes: 500_000 });

  /** The place with its true ref. One request, and a second only if the first finds none. */
  export async function resolve(place: Place, options?: Api.RequestOptions): Promise<Place> {
    const firstSegment = place.ref;
    if (!firstSegment || !Places.nextReading(place)) {
      return place;
    }
    const owner = await Accounts.owner(place.host);
    const key = `${Places.key(place)} ${firstSegment}`;
    const memory = await known.get(owner, key);
    const isRecent = memory && Date.now() - memory.at < MEMORY_MS;
    const remembered = isRecent && bestReading(place, memory.refs);
    if (remembered) {
      return remembered;
    }
    const forge = Forges.of(place, options);
    const kinds = ["heads", "tags"] as const;
    for (const kind of LOOKS_LIKE_TAG.test(firstSegment) ? kinds.toReversed() : kinds) {
      const refs = await forge.refsStartingWith(kind, firstSegment);
      const reading = bestReading(place, refs);
      if (reading) {
        await known.set(owner, key, { refs, at: Date.now() }, refs.join().length);
        return reading;
      }
    }
    return place;
  }

  /** Git lets no branch's name be a folder of another's, so at most one of a kind fits. */
  function bestReading(place: Place, refs: string[]): Place | undefined {
    return refs.map((ref) => Places.withRef(place, ref)).find((reading) => reading !== null);
  }
}
