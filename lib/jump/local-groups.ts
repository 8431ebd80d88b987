/** What the finder shows at once, from what this device knows. */
namespace Gangway.LocalGroups {
  const MAX_MATCHES = 7;
  const MAX_RECENT = 5;
  /** A title is a sentence, in which a few scattered letters can nearly always be found. */
  const LOWEST_TITLE_SCORE = 0.5;

  /** `extras` are groups that aren't repositories: commands and quick links. */
  export function of(query: Jump.Query, index: RepositoryIndex, extras: Jump.Group[]) {
    if (query.scope !== "repositories" || query.kind === "too-long") {
      return [];
    }
    return query.kind === "empty"
      ? [...starters(index), ...extras]
      : matching(query.words, index, extras);
  }

  function starters({ all }: RepositoryIndex): Jump.Group[] {
    const recent = all
      .filter(({ visit, bookmark }) => visit && !bookmark)
      .sort((a, b) => (b.visit?.usedAt ?? 0) - (a.visit?.usedAt ?? 0));
    const bookmarked = all.filter(({ bookmark }) => bookmark);
    return [
      { label: "Bookmarks", results: bookmarked.map(JumpResults.ofKnown) },
      { label: "Recent", results: recent.slice(0, MAX_RECENT).map(JumpResults.ofKnown) },
    ];
  }

  /** The group with the best match comes first. */
  function matching(words: string, index: RepositoryIndex, extras: Jump.Group[]): Jump.Group[] {
    const matches = index.match(words, MAX_MATCHES);
    const repositories = {
      label: "Repositories",
      results: matches.map(JumpResults.ofKnown),
      best: bestTitleScore(words, matches[0]),
    };
    const others = extras.map(({ label, results }) => {
      const found = fuzzysort.go(words, results, { key: "title", threshold: LOWEST_TITLE_SCORE });
      return { label, results: found.map(({ obj }) => obj), best: found[0]?.score ?? 0 };
    });
    return [repositories, ...others].sort((a, b) => b.best - a.best);
  }

  function bestTitleScore(words: string, known: Jump.Known | undefined): number {
    const names = known ? [known.bookmark?.label ?? "", known.repo, Places.project(known)] : [];
    return fuzzysort.go(words, names)[0]?.score ?? 0;
  }
}
