namespace Gangway {
  interface ListSpec {
    id: Work.ListName;
    label: string;
    whenEmpty: string;
  }

  interface ListsOptions {
    specs: [ListSpec, ...ListSpec[]];
    sources: WorkSource[];
    /** All of the user's, shown or not. With several, each list says whose it is. */
    accounts?: AccountSummary[];
    namesRepositories: boolean;
    /** A further control for the bar. */
    action?: () => Dom.Child;
  }

  /** A few lists with their counts, and the rows of the chosen one from every account. */
  export class WorkLists {
    readonly element: HTMLElement;
    private readonly bar = Dom.el("div", { class: "feed-bar" });
    private readonly body = FeedViews.scroller();
    private chosen: ListSpec;
    private subject: AddressBox.State | undefined;

    constructor(
      private readonly options: ListsOptions,
      signal: AbortSignal,
    ) {
      this.element = Dom.el("div", { class: "feed-view" }, this.bar, this.body);
      this.chosen = options.specs[0];
      for (const { feed } of options.sources) {
        feed.onChange(() => this.render(), signal);
      }
      AddressBox.watch((subject) => {
        const hasNewSettings = subject.settings !== this.subject?.settings;
        this.subject = subject;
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
      // Not every host has every list.
      const isAllRead = feeds().every(({ value }) => value?.gaps.length === 0);
      const counted = specs
        .map((spec) => ({ ...spec, count: this.countOf(spec.id) }))
        .filter(({ id, count }) => count !== undefined || !isAllRead || id === this.chosen.id);
      const lists = FeedViews.choices("Lists", "pills", counted, this.chosen.id, (id) =>
        this.choose(id),
      );
      Repaint.into(this.bar, lists, action?.(), FeedViews.refreshButton(feeds));
      const problems = sources.flatMap(({ feed, account }) =>
        FeedViews.problems(feed, feed.value?.gaps, this.nameOf(account, Accounts.shortUserLabel)),
      );
      const sections = sources.flatMap((source) => this.sectionOf(source));
      Repaint.into(
        this.body,
        ...problems,
        ...sections,
        sections.length === 0 && this.placeholder(),
      );
    }

    private nameOf(
      account: AccountSummary,
      label: typeof Accounts.shortUserLabel,
    ): string | undefined {
      const { accounts = [] } = this.options;
      return accounts.length > 1 ? label(account, accounts) : undefined;
    }

    /** Without what an earlier token of the same user lists too. */
    private pageOf(source: WorkSource, list: Work.ListName): Work.Page | undefined {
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
      const unread = this.options.sources.filter(({ feed }) => !feed.value);
      if (unread.some(({ feed }) => !feed.failure)) {
        return Views.loading("Loading…");
      }
      return (
        unread.length < this.options.sources.length &&
        !this.countOf(this.chosen.id) &&
        Views.blank("check-circle", this.chosen.whenEmpty)
      );
    }

    private sectionOf(source: WorkSource): Dom.Child[] {
      const { subject, chosen, options } = this;
      const page = this.pageOf(source, chosen.id);
      if (!subject || !page || (page.items.length === 0 && !page.after)) {
        return [];
      }
      const { host } = source.account;
      const heading = this.nameOf(source.account, Accounts.userLabel);
      const rows = page.items.map((item) => WorkRow.of(item, subject, options.namesRepositories));
      return [
        heading && Dom.el("h2", {}, heading),
        FeedViews.list(`${chosen.label} on ${host}`, rows),
        page.after !== null && this.moreButton(source, chosen.id),
      ];
    }

    private moreButton(source: WorkSource, list: Work.ListName): HTMLElement {
      const isGrowing = source.isGrowing(list);
      const key = `more ${source.account.accountId} ${list}`;
      const grow = async () => {
        const first = source.isGrowing(list) ? undefined : await source.grow(list);
        const focused = document.activeElement;
        const hasMovedOn = focused !== document.body && focused !== Repaint.keyed(this.body, key);
        if (first && !hasMovedOn) {
          Repaint.keyed(this.body, first.id)?.focus();
        }
      };
      const button = Views.button(isGrowing ? "Loading…" : "Show more", grow, "gw-small");
      button.dataset.key = key;
      button.ariaDisabled = String(isGrowing);
      return button;
    }
  }
}
