namespace Gangway {
  interface Entry {
    known: Jump.Known;
    target: Fuzzysort.Prepared;
    /** The bookmark's label and the repository's own name, in lower case. */
    label: string;
    name: string;
    /** From 0 to 1. */
    use: number;
  }

  /** What multiplies the score of a match. Together they come to 1, the highest score. */
  const WEIGHTS = { base: 0.45, use: 0.35, name: 0.2 };
  const STANDING = { bookmark: 3, own: 0.5, starred: 0.25 };
  /** This many recent uses earn half of `WEIGHTS.use`. */
  const HALF_USE = 3;

  /** The bookmarked, visited, own and starred repositories, each once, ready to match. */
  export class RepositoryIndex {
    readonly all: Jump.Known[];
    private readonly entries: Entry[];
    private readonly keys: Set<string>;
    /** A further letter can only narrow what matched. */
    private last?: { typed: string; matching: Entry[] };

    constructor(snapshot: Jump.Snapshot, settings: Settings.Values, now = Date.now()) {
      const hosts = new Set(Hosts.all(settings).map(({ host }) => host));
      this.all = merge(snapshot, settings).filter(({ host }) => hosts.has(host));
      this.keys = new Set(this.all.map(Places.key));
      this.entries = this.all.map((known) => entryOf(known, now));
    }

    /** A loop of our own, since weighting fuzzysort's results makes it copy each of them. */
    match(words: string, limit: number): Jump.Known[] {
      const typed = words.toLowerCase();
      const best: { known: Jump.Known; score: number }[] = [];
      const { last } = this;
      const candidates = last?.typed && typed.startsWith(last.typed) ? last.matching : this.entries;
      const matching: Entry[] = [];
      for (const entry of candidates) {
        const score = scoreOf(entry, typed);
        if (score > 0) {
          matching.push(entry);
        }
        if (score > (best[limit - 1]?.score ?? 0)) {
          best.push({ known: entry.known, score });
          best.sort((a, b) => b.score - a.score).splice(limit);
        }
      }
      this.last = { typed, matching };
      return best.map(({ known }) => known);
    }

    has(repository: Repository): boolean {
      return this.keys.has(Places.key(repository));
    }
  }

  /** The first source to have a repository names it: the lists may be from before a rename. */
  function merge({ visits, own, starred }: Jump.Snapshot, settings: Settings.Values): Jump.Known[] {
    const byId = new Map<string, Jump.Known>();
    const byName = new Map<string, Jump.Known>();
    const all: Jump.Known[] = [];
    const add = (repository: Jump.Identified, more: Partial<Jump.Known>) => {
      const namesake = byName.get(Places.key(repository));
      const earlier =
        byId.get(Identities.key(repository)) ??
        (namesake && Identities.isSame(namesake, repository) ? namesake : undefined);
      const known = earlier ?? Identities.of(repository, repository.id);
      Object.assign(known, more, { id: known.id || repository.id });
      byId.set(Identities.key(known), known);
      byName.set(Places.key(known), known);
      if (!earlier) {
        all.push(known);
      }
    };
    for (const [, bookmark] of Bookmarks.inOrder(settings)) {
      add(bookmark, { bookmark });
    }
    for (const visit of visits) {
      add(visit, { visit });
    }
    for (const repository of starred) {
      add(repository, { list: "starred" });
    }
    for (const repository of own) {
      add(repository, { list: "own" });
    }
    return all;
  }

  function entryOf(known: Jump.Known, now: number): Entry {
    const { bookmark, visit, list } = known;
    const label = bookmark?.label ?? "";
    const uses =
      (visit ? Frecency.of(visit, now) : 0) +
      (bookmark ? STANDING.bookmark : 0) +
      (list ? STANDING[list] : 0);
    return {
      known,
      target: fuzzysort.prepare(`${label} ${Places.project(known)}`.trim()),
      label: label.toLowerCase(),
      name: known.repo.toLowerCase(),
      use: uses / (uses + HALF_USE),
    };
  }

  function scoreOf({ target, use, label, name }: Entry, typed: string): number {
    const match = fuzzysort.single(typed, target);
    if (!match) {
      return 0;
    }
    const fit = Math.max(fitOf(label, typed), fitOf(name, typed));
    return match.score * (WEIGHTS.base + WEIGHTS.use * use + WEIGHTS.name * fit);
  }

  function fitOf(name: string, typed: string): number {
    if (name === typed) {
      return 1;
    }
    return name.startsWith(typed) ? 0.5 : 0;
  }
}
