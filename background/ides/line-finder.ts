/**
 * Finds a page's line in the user's own version of the file, where it may have moved.
 *
 * Every local line with the same text is a candidate. If there are several, the one whose
 * neighbours are most like those on the page wins. Differences in white space are ignored, since
 * line endings and indentation often differ between versions.
 */
namespace Gangway.LineFinder {
  interface LocalFile {
    lines: string[];
    byText: Map<string, string[]>;
  }

  /** Bounds the work for a line such as `}` in a very long file. The nearest ones are compared. */
  const MAX_CANDIDATES = 2000;
  /** How many inserted lines may stand between two neighbours. */
  const GAPS = [0, 1, 2, 3];
  /** Each neighbour counts this much of the one before it, so the nearest ones decide. */
  const WEIGHT_PER_LINE = 0.75;
  /** Lines below count for less, since a line belongs to the function or block that starts above it. */
  const WEIGHT_BELOW = 0.25;

  /** Gives the line's number in `fileText`, or `undefined` if the line isn't there. */
  export function find(excerpt: Clones.Excerpt, pageLine: number, fileText: string) {
    const lines = fileText.split("\n").map(normalize);
    const file = { lines, byText: Map.groupBy(lines, (line) => line) };
    const text = normalize(excerpt.text);
    const before = excerpt.before.map(normalize);
    const after = excerpt.after.map(normalize);
    const distance = (index: number) => Math.abs(index + 1 - pageLine);
    const candidates = [...lines.keys()]
      .filter((index) => lines[index] === text)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MAX_CANDIDATES)
      .map((index) => {
        const above = compare(before, file, index, -1);
        const below = compare(after, file, index, 1);
        const score = above.score + WEIGHT_BELOW * below.score;
        return { index, score, sharesWords: above.sharesWords || below.sharesWords };
      });
    // A blank line or a lone bracket is everywhere. Only a neighbour with words shows which one it is.
    const needsNeighbour = !hasWords(text) && [...before, ...after].some(hasWords);
    // The sort is stable, so of equal candidates the nearest one stays first.
    const [best] = candidates
      .filter(({ sharesWords }) => sharesWords || !needsNeighbour)
      .sort((a, b) => b.score - a.score);
    return best && best.index + 1;
  }

  /** Looks for the neighbours in order, going one way from `start`. */
  function compare(
    neighbours: string[],
    { lines, byText }: LocalFile,
    start: number,
    step: 1 | -1,
  ) {
    let score = 0;
    let sharesWords = false;
    let position = start;
    for (const [distance, neighbour] of neighbours.entries()) {
      const gap = GAPS.find((one) => lines[position + step * (one + 1)] === neighbour);
      if (gap !== undefined) {
        position += step * (gap + 1);
        const localDistance = Math.abs(position - start) - 1;
        // A neighbour that occurs many times in the file says little about where we are.
        const occurrences = byText.get(neighbour)?.length ?? 1;
        score += WEIGHT_PER_LINE ** Math.max(distance, localDistance) / occurrences ** 2;
        sharesWords ||= hasWords(neighbour);
      }
    }
    return { score, sharesWords };
  }

  function normalize(line: string): string {
    return line.trim().replace(/\s+/g, " ");
  }

  function hasWords(line: string): boolean {
    return /[\p{L}\p{N}]/u.test(line);
  }
}
