/** A pull request or an issue as a row. */
namespace Gangway.WorkRow {
  const DECISIONS: Record<string, Marks.Mark> = {
    APPROVED: { icon: "check-circle", tone: "success", label: "Approved" },
    CHANGES_REQUESTED: { icon: "file-diff", tone: "danger", label: "Changes requested" },
    REVIEW_REQUIRED: { icon: "eye", tone: "muted", label: "Review required" },
  };
  const DRAFT: Marks.Mark = { icon: "pencil", tone: "muted", label: "Draft" };
  const CONFLICTS: Marks.Mark = { icon: "alert", tone: "attention", label: "Conflicts" };

  /** Why a row is under "Your turn", and the mark that would only say so again. */
  const TURNS: Record<Work.TurnReason, { mark: Marks.Mark; replaces?: Marks.Mark }> = {
    review: {
      mark: { icon: "eye", tone: "attention", label: "Your review is requested" },
      replaces: DECISIONS.REVIEW_REQUIRED,
    },
    "new-commits": {
      mark: { icon: "git-commit", tone: "attention", label: "New commits since your review" },
    },
    failing: {
      mark: { icon: "x", tone: "danger", label: "Your checks failed" },
      replaces: Marks.CHECKS.FAILURE,
    },
    conflict: { mark: { ...CONFLICTS, label: "Has conflicts to resolve" }, replaces: CONFLICTS },
    changes: {
      mark: { icon: "file-diff", tone: "danger", label: "Changes were requested" },
      replaces: DECISIONS.CHANGES_REQUESTED,
    },
    ready: {
      mark: { icon: "git-merge", tone: "success", label: "Approved and ready" },
      replaces: DECISIONS.APPROVED,
    },
  };

  export function of(
    item: Work.Item,
    subject: AddressBox.State,
    namesRepository: boolean,
  ): FeedViews.Row {
    const { id, title, url, author, updatedAt, pull, repository, number } = item;
    const sign = pull ? Providers.of(repository).labels.pullSign : "#";
    const reference = `${namesRepository ? Places.project(repository) : ""}${sign}${number}`;
    const why =
      item.turn && Dom.el("strong", { class: "work-turn" }, FeedViews.badge(TURNS[item.turn].mark));
    const others = pull ? badges(pull, item.turn && TURNS[item.turn].replaces) : [];
    return {
      key: id,
      mark: markOf(item),
      title,
      url,
      lines: [
        [reference, author, FeedViews.age(updatedAt)],
        [why, ...others],
      ],
      action: ideButton(item, subject, reference),
    };
  }

  function markOf({ pull }: Work.Item): Marks.Mark {
    if (!pull) {
      return { icon: "issue-opened", tone: "success", label: "Issue" };
    }
    return pull.isDraft
      ? { icon: "git-pull-request-draft", tone: "muted", label: "Draft pull request" }
      : { icon: "git-pull-request", tone: "success", label: "Pull request" };
  }

  function badges(
    { isDraft, hasConflicts, checks = "", decision = "", ownReview = "" }: Work.Pull,
    said?: Marks.Mark,
  ) {
    const marks = [
      isDraft && DRAFT,
      Marks.CHECKS[checks],
      DECISIONS[decision],
      hasConflicts && CONFLICTS,
      Marks.OWN_REVIEWS[ownReview],
    ];
    return marks.map((mark) => mark && mark.label !== said?.label && FeedViews.badge(mark));
  }

  /** Without a default IDE that can open the item, the button leads to the list of IDEs. */
  function ideButton(item: Work.Item, { settings, tabId }: AddressBox.State, reference: string) {
    const repository = Places.repository(item.repository);
    const place: Place = item.pull ? { ...repository, kind: "pr", pr: item.number } : repository;
    const facts = { head: item.pull?.head };
    const target = settings.defaultIde
      ? IdeOptions.byDefault(place, settings, facts)?.target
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
    Messages.send("ide.open", request).then(Popup.finish, Popup.report);
  }

  function chooseIde(place: Place): void {
    Tabs.select("open");
    AddressBox.setText(RepoUrl.format(place));
    AddressBox.input.focus();
  }
}
