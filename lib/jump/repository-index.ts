namespace Gangway {
  interface Entry {
    known: Jump.KnownRepository;
    target: Fuzzysort.Prepared;
    /** The bookmark's label and the repository's own name, in lower case. */
    label: string;
    name: string;
    /** How much the user uses the repository, from 0 to 1. */
    use: number;
  }

  /** The parts of the factor that a fuzzy match's score is multiplied by. They add up to 1. */
  const WEIGHTS = { base: 0.45, use: 0.35, name: 0.2 };
  /** Being bookmarked, owned or starred counts as this many uses. */
  const BONUS_USES = { bookmark: 3, own: 0.5, starred: 0.25 };
  /** This many recent uses give half of `WEIGHTS.use`. */
  const USES_FOR_HALF_WEIGHT = 3;
  const USE_HALF_LIFE_MS = 14 * 86_400_000;

  /**
   * Fuzzy search over the bookmarked, visited, own and starred repositories. A match ranks higher
   * when the repository was used often and recently, or when its name starts with the text.
   */
  export class RepositoryIndex {
    readonly all: Jump.KnownRepository[];
    private readonly entries: Entry[];
    private readonly keys: Set<string>;
    /** The last matches. When the user types another letter, only these can still match. */
    private previous?: { typed: string; matching: Entry[] };

    constructor(snapshot: Jump.Snapshot, settings: Settings.Values, now = Date.now()) {
      const hosts = new Set(Hosts.all(settings).map(({ host }) => host));
      this.all = merge(snapshot, settings).filter(({ host }) => hosts.has(host));
      this.keys = new Set(this.all.map(Places.key));
      this.entries = this.all.map((known) => entryOf(known, now));
    }

    /** The number of uses, where each use counts less as it gets older. */
    static recentUses({ uses, usedAt }: Jump.Visit, now: number): number {
      return uses * 0.5 ** (Math.max(now - usedAt, 0) / USE_HALF_LIFE_MS);
    }

    /** Doesn't use `fuzzysort.go`, which copies every result when given a scoring function. */
    match(words: string, limit: number): Jump.KnownRepository[] {
      const typed = words.toLowerCase();
      const best: { known: Jump.KnownRepository; score: number }[] = [];
      const { previous } = this;
      const candidates =
        previous?.typed && typed.startsWith(previous.typed) ? previous.matching : this.entries;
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
      this.previous = { typed, matching };
      return best.map(({ known }) => known);
    }

    has(repository: Repository): boolean {
      return this.keys.has(Places.key(repository));
    }
  }

  /** Lists each repository once. The first name found is kept, as the lists may predate a rename. */
  function merge(
    { visits, own, starred }: Jump.Snapshot,
    settings: Settings.Values,
  ): Jump.KnownRepository[] {
    const byId = new Map<string, Jump.KnownRepository>();
    const byName = new Map<string, Jump.KnownRepository>();
    const all: Jump.KnownRepository[] = [];
    const add = (repository: Jump.Identified, more: Partial<Jump.KnownRepository>) => {
      const sameName = byName.get(Places.key(repository));
      const earlier =
        byId.get(Identities.key(repository)) ??
        (sameName && Identities.isSame(sameName, repository) ? sameName : undefined);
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

  function entryOf(known: Jump.KnownRepository, now: number): Entry {
    const { bookmark, visit, list } = known;
    const label = bookmark?.label ?? "";
    const uses =
      (visit ? RepositoryIndex.recentUses(visit, now) : 0) +
      (bookmark ? BONUS_USES.bookmark : 0) +
      (list ? BONUS_USES[list] : 0);
    return {
      known,
      target: fuzzysort.prepare(`${label} ${Places.project(known)}`.trim()),
      label: label.toLowerCase(),
      name: known.repo.toLowerCase(),
      use: uses / (uses + USES_FOR_HALF_WEIGHT),
    };
  }

  function scoreOf({ target, use, label, name }: Entry, typed: string): number {
    const match = fuzzysort.single(typed, target);
    if (!match) {
      return 0;
    }
    const fit = Math.max(nameScore(label, typed), nameScore(name, typed));
    return match.score * (WEIGHTS.base + WEIGHTS.use * use + WEIGHTS.name * fit);
  }

  function nameScore(name: string, typed: string): number {
    if (name === typed) {
      return 1;
    }
    return name.startsWith(typed) ? 0.5 : 0;
  }
}
