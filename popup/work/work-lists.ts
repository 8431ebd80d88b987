namespace Gangway {
  interface ListSpec {
    id: Work.ListName;
    label: string;
    whenEmpty: string;
    /** Its button is hidden while the list is empty. */
    isOptional?: boolean;
  }

  interface ListsOptions {
    specs: [ListSpec, ...ListSpec[]];
    sources: PagedLists[];
    /**
     * All accounts, including hidden ones. With several, each list is labelled with its account.
     */
    accounts?: AccountSummary[];
    showsRepositoryNames: boolean;
    /** An extra control for the bar above the list. */
    action?: () => Dom.Child;
  }

  /** "Your turn" arrives whole, and drawing a thousand rows at once would be slow. */
  const ROWS_AT_ONCE = 100;

  const DECISIONS: Record<string, Marks.Mark> = {
    APPROVED: { icon: "check-circle", tone: "success", label: "Approved" },
    CHANGES_REQUESTED: { icon: "file-diff", tone: "danger", label: "Changes requested" },
    REVIEW_REQUIRED: { icon: "eye", tone: "muted", label: "Review required" },
  };
  const DRAFT: Marks.Mark = { icon: "pencil", tone: "muted", label: "Draft" };
  const CONFLICTS: Marks.Mark = { icon: "alert", tone: "attention", label: "Conflicts" };

  /** The badge for each reason to be under "Your turn", and the badge that it makes redundant. */
  const TURN_REASONS: Record<Work.TurnReason, { mark: Marks.Mark; replaces?: Marks.Mark }> = {
    review: {
      mark: { icon: "eye", tone: "attention", label: "Your review is requested" },
      replaces: DECISIONS.REVIEW_REQUIRED,
    },
    "new-commits": {
      mark: { icon: "git-commit", tone: "attention", label: "New commits since your review" },
    },
    unapproved: { mark: { icon: "eye", tone: "attention", label: "Your approval was removed" } },
    dequeued: {
      mark: { icon: "git-merge-queue", tone: "danger", label: "Removed from the merge queue" },
    },
    behind: { mark: { icon: "git-branch", tone: "attention", label: "Branch needs updating" } },
    unresolved: {
      mark: {
        icon: "comment-discussion",
        tone: "attention",
        label: "Has unresolved conversations",
      },
    },
    manual: {
      mark: { icon: "play", tone: "attention", label: "Waiting for a manual job" },
      replaces: Marks.CHECKS.EXPECTED,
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

  /**
   * Buttons that choose a list and show its count, and the chosen list's rows from every account.
   */
  export class WorkLists {
    readonly element: HTMLElement;
    private readonly bar = Dom.el("div", { class: "feed-bar" });
    private readonly body = FeedViews.scroller();
    private chosen: ListSpec;
    private rowLimit = ROWS_AT_ONCE;
    private address: AddressBox.State | undefined;

    constructor(
      private readonly options: ListsOptions,
      signal: AbortSignal,
    ) {
      this.element = Dom.el("div", { class: "feed-view" }, this.bar, this.body);
      this.chosen = options.specs[0];
      for (const { feed } of options.sources) {
        feed.onChange(() => this.render(), signal);
      }
      AddressBox.watch((address) => {
        const hasNewSettings = address.settings !== this.address?.settings;
        this.address = address;
        if (hasNewSettings) {
          this.render();
        }
      }, signal);
    }

    choose(id: Work.ListName): void {
      this.chosen = this.options.specs.find((spec) => spec.id === id) ?? this.chosen;
      this.body.scrollTop = 0;
      this.render();
    }

    private render(): void {
      const { specs, sources, action } = this.options;
      const feeds = () => sources.map(({ feed }) => feed);
      // Not every site has every list.
      const isAllRead = feeds().every(({ value }) => value?.gaps.length === 0);
      const counted = specs
        .map((spec) => ({ ...spec, count: this.countOf(spec.id) }))
        .filter(({ id, count }) => count !== undefined || !isAllRead || id === this.chosen.id)
        .filter(({ id, count, isOptional }) => !isOptional || count || id === this.chosen.id);
      const lists = FeedViews.choices("Lists", "pills", counted, this.chosen.id, (id) =>
        this.choose(id),
      );
      Repaint.into(this.bar, lists, action?.(), FeedViews.refreshButton(feeds));
      const problems = sources.flatMap((source) => this.noticesOf(source));
      const sections = sources.flatMap((source) => this.sectionOf(source));
      Repaint.into(
        this.body,
        OfflineLine.of(feeds()),
        ...problems,
        ...sections,
        sections.length === 0 && this.placeholder(),
      );
    }

    private noticesOf({ feed, account }: PagedLists): Dom.Child[] {
      const limit = `Gangway reads only the 1,000 most recently updated pull requests of each list on ${account.host}. Older ones may be waiting too.`;
      return [
        ...FeedViews.problems(
          feed,
          feed.value?.gaps,
          this.nameOf(account, Accounts.shortUserLabel),
        ),
        feed.value?.isTruncated && Views.notice("info", limit),
      ];
    }

    private nameOf(
      account: AccountSummary,
      label: typeof Accounts.shortUserLabel,
    ): string | undefined {
      const { accounts = [] } = this.options;
      return accounts.length > 1 ? label(account, accounts) : undefined;
    }

    /** One user may have several tokens, so this leaves out items that an earlier one lists. */
    private pageOf(source: PagedLists, list: Work.ListName): Work.Page | undefined {
      const { sources } = this.options;
      const earlier = sources
        .slice(0, sources.indexOf(source))
        .filter(({ account }) => Accounts.isSameUser(account, source.account))
        .flatMap(({ feed }) => feed.value?.pages[list]?.items ?? []);
      const page = source.feed.value?.pages[list];
      const items = page?.items.filter(({ id }) => !earlier.some((item) => item.id === id)) ?? [];
      return page && { ...page, items, total: page.total - (page.items.length - items.length) };
    }

    private countOf(list: Work.ListName): number | undefined {
      const totals = this.options.sources.flatMap(
        (source) => this.pageOf(source, list)?.total ?? [],
      );
      return totals.length > 0 ? totals.reduce((sum, total) => sum + total) : undefined;
    }

    private placeholder(): Dom.Child {
      const feeds = this.options.sources.map(({ feed }) => feed);
      const isLoading = ({ value, failure, isLoading }: Feed<Work.Lists>) =>
        !failure && (!value || (isLoading && this.chosen.id === "yourTurn"));
      if (feeds.some(isLoading)) {
        return Views.loading("Loading…");
      }
      // An empty list that may be incomplete must not say that nothing is waiting.
      const isWhole = ({ value, failure }: Feed<Work.Lists>) =>
        value && !failure && value.gaps.length === 0 && !value.isTruncated;
      return (
        feeds.every(isWhole) &&
        !this.countOf(this.chosen.id) &&
        Views.blank("check-circle", this.chosen.whenEmpty)
      );
    }

    private sectionOf(source: PagedLists): Dom.Child[] {
      const { address, chosen, options } = this;
      const page = this.pageOf(source, chosen.id);
      if (!address || !page || (page.items.length === 0 && !page.after)) {
        return [];
      }
      const { host } = source.account;
      const heading = this.nameOf(source.account, Accounts.userLabel);
      const isWhole = page.after === null;
      const rows = page.items.slice(0, isWhole ? this.rowLimit : undefined).map((item) => {
        const row = itemRow(item, address, options.showsRepositoryNames);
        const dismiss = item.turn && this.dismissButton(source, item);
        return dismiss
          ? { ...row, action: Dom.el("div", { class: "feed-actions" }, row.action, dismiss) }
          : row;
      });
      return [
        heading && Dom.el("h2", {}, heading),
        FeedViews.list(`${chosen.label} on ${host}`, rows),
        page.after !== null && this.moreButton(source, chosen.id),
        rows.length < page.items.length && this.revealButton(page.items[rows.length]),
      ];
    }

    private revealButton(next: Work.Item | undefined): HTMLElement {
      const reveal = () => {
        this.rowLimit += ROWS_AT_ONCE;
        this.render();
        Repaint.keyed(this.body, next?.id ?? "")?.focus();
      };
      return Views.button("Show more", reveal, "gw-small");
    }

    /** The worker answers by sending the new rows to the popup. */
    private dismissButton({ account }: PagedLists, { id, title }: Work.Item): HTMLElement {
      const isDismissed = this.chosen.id !== "dismissed";
      const button = Views.iconButton(
        isDismissed ? "eye-closed" : "undo",
        isDismissed ? "Dismiss until it changes" : "Restore",
        () => {
          // The row is about to go, so the focus moves to the same button of its neighbour.
          const row = Repaint.keyed(this.body, id)?.closest("li");
          const neighbour = row?.nextElementSibling ?? row?.previousElementSibling;
          const next = neighbour?.querySelector<HTMLElement>(".work-dismiss");
          (next ?? Repaint.keyed(this.bar, "refresh"))?.focus();
          return Messages.send("work.dismiss", { account, id, isDismissed });
        },
      );
      button.classList.add("work-dismiss");
      button.ariaDescription = title;
      button.dataset.key = `${id} dismiss`;
      return button;
    }

    private moreButton(source: PagedLists, list: Work.ListName): HTMLElement {
      const isLoadingMore = source.isLoadingMore(list);
      const key = `more ${source.account.accountId} ${list}`;
      const loadMore = async () => {
        const first = source.isLoadingMore(list) ? undefined : await source.loadMore(list);
        const focused = document.activeElement;
        const hasFocusMoved =
          focused !== document.body && focused !== Repaint.keyed(this.body, key);
        if (first && !hasFocusMoved) {
          Repaint.keyed(this.body, first.id)?.focus();
        }
      };
      const button = Views.button(isLoadingMore ? "Loading…" : "Show more", loadMore, "gw-small");
      button.dataset.key = key;
      button.ariaDisabled = String(isLoadingMore);
      return button;
    }
  }

  /** A pull request or an issue as a row. */
  function itemRow(
    item: Work.Item,
    address: AddressBox.State,
    showsRepositoryName: boolean,
  ): FeedViews.Row {
    const { id, title, url, author, updatedAt, pull, repository, number } = item;
    const sign = pull ? Providers.of(repository).labels.pullSign : "#";
    const reference = `${showsRepositoryName ? Places.project(repository) : ""}${sign}${number}`;
    const why =
      item.turn &&
      Dom.el("strong", { class: "work-turn" }, FeedViews.badge(TURN_REASONS[item.turn].mark));
    const others = pull ? badges(pull, item.turn && TURN_REASONS[item.turn].replaces) : [];
    return {
      key: id,
      mark: markOf(item),
      title,
      url,
      lines: [
        [reference, author, FeedViews.age(updatedAt)],
        [why, ...others],
      ],
      action: ideButton(item, address, reference),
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
    replaced?: Marks.Mark,
  ) {
    const marks = [
      isDraft && DRAFT,
      Marks.CHECKS[checks],
      DECISIONS[decision],
      hasConflicts && CONFLICTS,
      Marks.OWN_REVIEWS[ownReview],
    ];
    return marks.map((mark) => mark && mark.label !== replaced?.label && FeedViews.badge(mark));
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
      () => (target ? openInIde({ place, facts, targetId: target.id, tabId }) : chooseIde(place)),
    );
    button.dataset.key = `${item.id} ide`;
    if (target) {
      Dom.fill(button, IdeIcon.of(target));
    }
    return button;
  }

  function openInIde(request: Messages.Table["ide.open"]["request"]): void {
    Messages.send("ide.open", request).then(Popup.finish, Popup.report);
  }

  function chooseIde(place: Place): void {
    Tabs.select("open");
    AddressBox.setText(RepoUrl.format(place));
    AddressBox.input.focus();
  }
}
