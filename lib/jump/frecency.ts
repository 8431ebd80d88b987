/** One figure for how often and how lately a repository was used. */
namespace Gangway.Frecency {
  const HALF_LIFE_MS = 14 * 86_400_000;

  export function of({ uses, usedAt }: Jump.Visit, now: number): number {
    return uses * 0.5 ** (Math.max(now - usedAt, 0) / HALF_LIFE_MS);
  }
}
