/** A pull request or an issue as a row. */
namespace Gangway.WorkRow {
  const DECISIONS: Record<string, StateMark> = {
    APPROVED: ["check-circle", "success", "Approved"],
    CHANGES_REQUESTED: ["file-diff", "danger", "Changes requested"],
    REVIEW_REQUIRED: ["eye", "muted", "Review required"],
  };
  const DRAFT: StateMark = ["pencil", "muted", "Draft"];
  const CONFLICTS: StateMark = ["alert", "attention", "Conflicts"];

  export function of(
    item: Work.Item,
    subject: Subject.State,
    namesRepository: boolean,
  ): FeedViews.Row {
    const { id, title, url, author, updatedAt, pull, repository, number } = item;
    const reference = `${namesRepository ? Places.project(repository) : ""}#${number}`;
    return {
      key: id,
      mark: markOf(item),
      title,
      url,
      lines: [[reference, author, FeedViews.age(updatedAt)], pull ? badges(pull) : []],
      action: ideButton(item, subject, reference),
    };
  }

  function markOf({ pull }: Work.Item): StateMark {
    if (!pull) {
      return ["issue-opened", "success", "Issue"];
    }
    return pull.isDraft
      ? ["git-pull-request-draft", "muted", "Draft pull request"]
      : ["git-pull-request", "success", "Pull request"];
  }

  function badges({
    isDraft,
    hasConflicts,
    checks = "",
    decision = "",
    ownReview = "",
  }: Work.Pull) {
    const marks = [
      isDraft && DRAFT,
      PullMarks.CHECKS[checks],
      DECISIONS[decision],
      hasConflicts && CONFLICTS,
      PullMarks.OWN_REVIEWS[ownReview],
    ];
    return marks.map((mark) => mark && FeedViews.badge(mark));
  }

  /** Without a default IDE that can open the item, the button leads to the list of IDEs. */
  function ideButton(item: Work.Item, { settings, tabId }: Subject.State, reference: string) {
    const repository = Places.repository(item.repository);
    const place: Place = item.pull ? { ...repository, kind: "pr", pr: item.number } : repository;
    const facts = { head: item.pull?.head };
    const target = settings.defaultIde
      ? Offers.byDefault(place, settings, facts)?.target
      : undefined;
    const button = Views.iconButton(
      "codespaces",
      `Open ${reference} in ${target?.name ?? "an IDE…"}`,
      () => (target ? open({ place, facts, targetId: target.id, tabId }) : chooseIde(place)),
    );
    button.dataset.key = `${item.id} ide`;
    if (target) {
      Dom.fill(button, IdeIcon.of(target));
    }
    return button;
  }

  function open(request: Messages.Table["ide.open"]["request"]): void {
    Messages.send("ide.open", request).then(Popup.finish, (error) =>
      Popup.notify(Views.failure(ApiError.factsOf(error))),
    );
  }

  function chooseIde(place: Place): void {
    Tabs.select("open");
    Subject.setText(RepoUrl.format(place));
    Subject.input.focus();
  }
}
