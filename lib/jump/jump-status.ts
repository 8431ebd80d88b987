/** What a session's results don't say by themselves. */
namespace Gangway.JumpStatus {
  export function of({ query, search, isLoaded }: JumpSession): string {
    if (!isLoaded) {
      return "Loading…";
    }
    if (query.kind === "too-long") {
      return `That is over ${JumpQuery.LONGEST} characters, which is too long to search for.`;
    }
    if (query.kind === "withheld") {
      return "This looks like an address or a secret, so it isn't sent to a search.";
    }
    if (query.kind === "empty" && query.scope !== "repositories") {
      return "Type what to search for.";
    }
    const lines = search.outcomes.map(({ request: { host }, results, failure }) => {
      if (results?.length === 0) {
        return `The search of ${host.host} found nothing.`;
      }
      return results || failure ? "" : `Searching ${host.host}…`;
    });
    return lines.join(" ").trim();
  }
}
