namespace Gangway.SizeReader {
  /** Asks the worker about a folder, and again for as long as it can learn more by itself. */
  export async function* answers(query: Sizes.Query, signal: AbortSignal) {
    let answer = await Messages.send("sizes.measure", query, signal);
    yield answer;
    while (answer.next === "again") {
      const { place, commit, spent } = answer;
      const further = { ...query, place, refIsExact: true, commit, spent };
      answer = await Messages.send("sizes.measure", further, signal);
      yield answer;
    }
  }
}
