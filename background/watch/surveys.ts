/** Reads how an account's pull requests stand, and looks closer at each failure, once. */
namespace Gangway.Surveys {
  export type Examined = Work.Standing & { ending?: Work.Ending };
  export type Result = Omit<Work.Survey, "own" | "named"> & Record<"own" | "named", Examined[]>;

  /** For one survey. The rest wait for the next, so that a first one stays cheap. */
  const MAX_EXAMINED = 10;
  const endings = new Store<{ sighting: string; ending: Work.Ending }>("check-endings", {
    entries: 200,
    bytes: Infinity,
  });

  export async function read(
    account: AccountSummary,
    wanted: Parameters<Work.Source["survey"]>[0],
    signal?: AbortSignal,
  ): Promise<Result> {
    const source = WorkSources.of(account, signal);
    const survey = await source.survey(wanted);
    let room = MAX_EXAMINED;

    async function examine(pull: Work.Standing): Promise<Examined> {
      const { checks, item } = pull;
      const known = await endings.get(account, item.id);
      if (checks?.verdict !== "failed") {
        // Checks that run again may fail in the same way, and must be looked at again then.
        await (known && endings.delete(account, item.id));
        return { ...pull, ending: checks };
      }
      const sighting = PullChanges.sightingOf(pull);
      if (known?.sighting === sighting) {
        return { ...pull, ending: known.ending };
      }
      room -= 1;
      const ending = room >= 0 ? await source.ending(pull).catch(ApiError.ignore) : undefined;
      if (ending && ending.verdict !== "running") {
        await endings.set(account, item.id, { sighting, ending });
      }
      return { ...pull, ending };
    }

    const own = await Promise.all(survey.own.map(examine));
    return { ...survey, own, named: await Promise.all(survey.named.map(examine)) };
  }
}
