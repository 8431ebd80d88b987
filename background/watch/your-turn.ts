/** Decides which pull requests are listed under "Your turn", and for what reason. */
namespace Gangway.YourTurn {
  type ReviewedAt = Watch.State["reviewedAt"];

  /** Returns the list, newest first, and stores its ids for the badge. */
  export async function update(
    account: AccountRef,
    { own, reviewing }: Watch.Statuses<Watch.PullStatusWithResult>,
  ): Promise<Work.Item[]> {
    const reviewedAt = reviewedCommits((await WatchStates.get(account)).reviewedAt, reviewing);
    const all = [
      ...reviewing.map((pull) => ({ ...pull.item, turn: reasonAsReviewer(pull, reviewedAt) })),
      ...own.map((pull) => ({ ...itemWithVerifiedChecks(pull), turn: reasonAsAuthor(pull) })),
    ];
    const waiting = all.filter(({ turn, pull }) => turn && !pull.isDraft);
    const items = waiting.filter(
      ({ id }, index) => waiting.findIndex((one) => one.id === id) === index,
    );
    const yourTurnIds = items.map(({ id }) => id);
    await WatchStates.change(account, () => ({ reviewedAt, yourTurnIds }));
    return items.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt));
  }

  /**
   * GitLab doesn't report which commit was reviewed. The head commit at the time when a review is
   * first seen is used instead.
   */
  function reviewedCommits(known: ReviewedAt, reviewing: Watch.ReviewStatus[]): ReviewedAt {
    const entries = reviewing.flatMap(({ item: { id }, review, headCommit }) => {
      const commit = known[id]?.key === review?.key ? known[id]?.commit : headCommit;
      return review && !review.commit ? [[id, { key: review.key, commit }]] : [];
    });
    return Object.fromEntries(entries);
  }

  function reasonAsReviewer(
    { item, isRequested, review, headCommit }: Watch.ReviewStatus,
    reviewedAt: ReviewedAt,
  ): Work.TurnReason | undefined {
    if (isRequested) {
      return "review";
    }
    const reviewedCommit = review?.commit ?? reviewedAt[item.id]?.commit;
    return review && reviewedCommit !== headCommit ? "new-commits" : undefined;
  }

  function reasonAsAuthor(pull: Watch.PullStatusWithResult): Work.TurnReason | undefined {
    const { checks, checkResult } = pull;
    if (pull.needsChanges) {
      return "changes";
    }
    if (pull.hasConflicts) {
      return "conflict";
    }
    if ((checkResult ?? checks)?.conclusion === "failed") {
      return "failing";
    }
    const checksAllowMerge = !checks || checkResult?.conclusion === "passed";
    return pull.isApproved && checksAllowMerge ? "ready" : undefined;
  }

  /** The host's summary may still count a failed run that a later run has replaced. */
  function itemWithVerifiedChecks({ item, checkResult }: Watch.PullStatusWithResult) {
    return checkResult?.conclusion === "passed"
      ? { ...item, pull: { ...item.pull, checks: "SUCCESS" } }
      : item;
  }

  Router.handle("work.yourTurn", async (request, { signal }) => {
    const account = await Accounts.summary(request.account.accountId);
    if (!account) {
      throw Failures.needsAccount(request.account.host);
    }
    const statuses = await PullStatuses.read(account, { ids: [], withReviewing: true }, signal);
    const items = await update(account, statuses);
    await Indicators.update();
    const yourTurn = { items, total: items.length, after: null };
    return { pages: { yourTurn }, gaps: statuses.partialErrors };
  });
}
