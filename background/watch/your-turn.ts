/** Which pull requests wait for the user, and why. */
namespace Gangway.YourTurn {
  type ReviewedAt = WatchStates.State["reviewedAt"];

  /** Also keeps their ids for the badge. */
  export async function record(account: AccountRef, survey: Surveys.Result): Promise<Work.Item[]> {
    const reviewedAt = withReviews((await WatchStates.get(account)).reviewedAt, survey.reviewing);
    const judged = [
      ...survey.reviewing.map((pull) => ({ ...pull.item, turn: asReviewer(pull, reviewedAt) })),
      ...survey.own.map((pull) => ({ ...asExamined(pull), turn: asAuthor(pull) })),
    ];
    const waiting = judged.filter(({ turn, pull }) => turn && !pull.isDraft);
    const items = waiting.filter(
      ({ id }, index) => waiting.findIndex((one) => one.id === id) === index,
    );
    await WatchStates.change(account, () => ({ reviewedAt, turn: items.map(({ id }) => id) }));
    return items.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
  }

  function withReviews(known: ReviewedAt, reviewing: Work.Reviewing[]): ReviewedAt {
    const entries = reviewing.flatMap(({ item: { id }, review, headCommit }) => {
      const commit = known[id]?.key === review?.key ? known[id]?.commit : headCommit;
      return review && !review.commit ? [[id, { key: review.key, commit }]] : [];
    });
    return Object.fromEntries(entries);
  }

  function asReviewer(
    { item, isRequested, review, headCommit }: Work.Reviewing,
    reviewedAt: ReviewedAt,
  ): Work.TurnReason | undefined {
    if (isRequested) {
      return "review";
    }
    return review && (review.commit ?? reviewedAt[item.id]?.commit) !== headCommit
      ? "new-commits"
      : undefined;
  }

  function asAuthor({ ending, checks, hasConflicts, needsChanges, isApproved }: Surveys.Examined) {
    const isGreen = !checks || ending?.verdict === "passed";
    const reasons: [Work.TurnReason, unknown][] = [
      ["changes", needsChanges],
      ["conflict", hasConflicts],
      ["failing", (ending ?? checks)?.verdict === "failed"],
      ["ready", isApproved && isGreen],
    ];
    return reasons.find(([, applies]) => applies)?.[0];
  }

  /** The host's summary may still count a run that a later one replaced. */
  function asExamined({ item, ending }: Surveys.Examined) {
    return ending?.verdict === "passed"
      ? { ...item, pull: { ...item.pull, checks: "SUCCESS" } }
      : item;
  }

  Router.handle("work.yourTurn", async (request, { signal }) => {
    const account = await Accounts.summary(request.account.accountId);
    if (!account) {
      throw Failures.needsAccount(request.account.host);
    }
    const survey = await Surveys.read(account, { ids: [], withReviewing: true }, signal);
    const items = await record(account, survey);
    await UnreadIndicators.update();
    return { pages: { yourTurn: { items, total: items.length, after: null } }, gaps: survey.gaps };
  });
}
