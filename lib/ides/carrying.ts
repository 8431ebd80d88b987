/** Widens a place to the nearest one that a target's way of reading links lets through. */
namespace Gangway.Carrying {
  export function nearest(place: Place, reads: Readings = {}, facts: PageFacts = {}): Place {
    const { commit } = facts;
    if (!carriesRef(place, reads, facts)) {
      const isPinnable = commit && Places.isFullCommitId(commit);
      const kind = place.path ? place.kind : "tree";
      return isPinnable
        ? withinPathLimits({ ...place, kind, ref: commit, refKind: undefined }, reads)
        : Places.repository(place);
    }
    return withinPathLimits(place, reads);
  }

  export function withinPathLimits(place: Place, { path: reading }: Readings = {}): Place {
    const index = reading?.breaksOn ? (place.path?.search(reading.breaksOn) ?? -1) : -1;
    if (index < 0) {
      return place;
    }
    const folder = place.path?.slice(0, index).split("/").slice(0, -1).join("/") || undefined;
    return { ...place, kind: "tree", path: folder, line: undefined, lineEnd: undefined };
  }

  function carriesRef(place: Place, { ref: reading = {} }: Readings, facts: PageFacts): boolean {
    const { ref, refKind } = place;
    if (!ref || Places.isAtCommit(place)) {
      return true;
    }
    const isTag = refKind ? refKind === "tags" : Places.looksLikeTag(ref);
    const findsTheOther = facts.refIsShared && (isTag || !reading.branches);
    return !(
      reading.breaksOn?.test(ref) ||
      findsTheOther ||
      (isTag && reading.branches === "only")
    );
  }
}
