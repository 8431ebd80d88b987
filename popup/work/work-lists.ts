namespace Gangway {
  interface ListSpec {
    id: Work.ListName;
    label: string;
    whenEmpty: string;
  }

  interface ListsOptions {
    specs: [ListSpec, ...ListSpec[]];
    sources: WorkSource[];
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
    private subject: Subject.State | undefined;

    constructor(
      private readonly options: ListsOptions,
      signal: AbortSignal,
    ) {
      this.element = Dom.el("div", { class: "feed-view" }, this.bar, this.body);
      this.chosen = options.specs[0];
      for (const { feed } of options.sources) {
        feed.onChange(() => this.render(), signal);
      }
      Subject.watch((subject) => {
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
      const counted = specs.map((spec) => ({ ...spec, count: this.countOf(spec.id) }));
      const lists = FeedViews.choices("Lists", "pills", counted, this.chosen.id, (id) =>
        this.choose(id),
      );
      Repaint.into(this.bar, lists, action?.(), FeedViews.refreshButton(feeds));
      const problems = sources.flatMap(({ feed, account }) =>
        FeedViews.problems(feed, feed.value?.gaps, sources.length > 1 ? account.host : undefined),
      );
      const sections = sources.flatMap((source) => this.sectionOf(source));
      Repaint.into(
        this.body,
        ...problems,
        ...sections,
        sections.length === 0 && this.placeholder(),
      );
    }

    private countOf(list: Work.ListName): number | undefined {
      const totals = this.options.sources.flatMap(
        ({ feed }) => feed.value?.pages[list]?.total ?? [],
      );
      return totals.length > 0 ? totals.reduce((sum, total) => sum + total) : undefined;
    }

    private placeholder(): Dom.Child {
      const unread = this.options.sources.filter(({ feed }) => !feed.value);
      if (unread.some(({ feed }) => !feed.failure)) {
        return Views.loading("Loading…");
      }
      return (
        this.countOf(this.chosen.id) === 0 && Views.blank("check-circle", this.chosen.whenEmpty)
      );
    }

    private sectionOf(source: WorkSource): Dom.Child[] {
      const { subject, chosen, options } = this;
      const page = source.feed.value?.pages[chosen.id];
      if (!subject || !page || (page.items.length === 0 && !page.after)) {
        return [];
      }
      const { host } = source.account;
      const rows = page.items.map((item) => WorkRow.of(item, subject, options.namesRepositories));
      return [
        options.sources.length > 1 && Dom.el("h2", {}, host),
        FeedViews.list(`${chosen.label} on ${host}`, rows),
        page.after !== null && this.moreButton(source, chosen.id),
      ];
    }

    private moreButton(source: WorkSource, list: Work.ListName): HTMLElement {
      const isGrowing = source.isGrowing(list);
      const key = `more ${source.account.host} ${list}`;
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
