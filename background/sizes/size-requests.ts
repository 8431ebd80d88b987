/**
 * Answers `sizes.measure`, a page's request for the sizes in one folder.
 *
 * A large folder can take many API requests, and the worker may stop at any time. So each message
 * makes only a few requests, stores what it learned, and says in `next` whether the page should ask
 * again. A budget limits the total, so that sizes never use up the rate limit.
 */
namespace Gangway.SizeRequests {
  type SourceClass = new (repository: WithAccount<Repository>) => SizeIndex.Source;

  const SOURCES: Record<Provider, SourceClass> = {
    github: GitHubSizes.Source,
    gitlab: GitLabSizes,
  };
  /** One request for the repository's description, and one for the first listing. */
  const REQUESTS_TO_BEGIN = 2;
  const REQUESTS_PER_ANSWER = 4;
  const NO_ACCOUNT = {
    message: "This repository is private.",
    nextStep: "Add an account to see its sizes.",
    isAboutAccount: true,
  };
  const NO_ACCESS = {
    message: "Your account can't read this repository.",
    nextStep: "Add an account that can read it.",
    isAboutAccount: true,
  };

  const REQUESTS = { usual: 40, anonymousAutomatic: 20 };
  /** Left for downloads and the user's other tools. It is a third of an anonymous quota. */
  const RESERVED_REQUESTS = 20;

  async function measure(query: Sizes.Query, sender: Sender): Promise<Sizes.Answer> {
    const { place } = query;
    try {
      return await SenderAccount.read(sender, place, async (account) =>
        new Measurement(query, await SizeBudget.for(query, account), account).answer(),
      );
    } catch (error) {
      // If a token was refused, the error already says what to do about it.
      const isAboutToken: boolean = Credentials.isAboutToken(error);
      const needsToken =
        Providers.of(place).abilities.siteSignIn === "downloads" &&
        !isAboutToken &&
        AccountSelector.isRefusal(error) &&
        !error.info.offersAccounts;
      if (!needsToken || !(await AccountSelector.siteSignInOn(place))) {
        throw error;
      }
      throw new ApiError({
        ...error.info,
        message: "Sizes need a token here.",
        nextStep: `Your ${place.host} sign-in works only for downloads.`,
        isAboutAccount: true,
      });
    }
  }

  /** Computes one answer about one folder, and caches what it learns for the next answer. */
  class Measurement {
    private readonly forge: Forge;
    private readonly source: SizeIndex.Source;
    private readonly cache: SizeCache;
    private place: Place;
    private commit?: string;

    constructor(
      private readonly query: Sizes.Query,
      private readonly budget: SizeBudget,
      private readonly account: AccountRef,
    ) {
      const { place } = query;
      this.place = place;
      this.commit = [place.ref, query.commit].find((id) => Places.isFullCommitId(id ?? ""));
      const repository = { ...place, accountId: account.accountId };
      this.forge = Forges.of(repository);
      this.source = new SOURCES[place.provider](repository);
      this.cache = new SizeCache(account, place);
    }

    async answer(): Promise<Sizes.Answer> {
      // Without the cached refusal, every page of a private repository would waste requests.
      const refusal = await this.cache.refusal();
      if (refusal && this.query.spend === "automatic") {
        throw new ApiError(refusal);
      }
      const tree = (await this.locate()) && (await this.findTree());
      if (refusal && tree) {
        await this.cache.forgetRefusal();
      }
      return tree ? this.report(tree) : this.reply("consent");
    }

    /** The ref, with "heads" or "tags" in front if its kind is known. */
    private get ref(): string {
      return Places.qualifiedRef(Places.revision(this.place));
    }

    private get path(): string {
      return this.place.path ?? "";
    }

    private get version(): string {
      return this.commit ?? this.ref;
    }

    /**
     * Resolves the ref and, if the source needs it, the commit. Returns false if the budget is too
     * small.
     */
    private async locate(): Promise<boolean> {
      if (!this.query.refIsExact && Places.nextReading(this.place)) {
        if (!this.budget.take(1)) {
          return false;
        }
        this.place = await Forges.resolveRef(this.place, this.account);
      }
      if (this.commit || !this.source.commitOf) {
        return true;
      }
      if (this.budget.take(1)) {
        this.commit = await this.cachingRefusal(this.source.commitOf(Places.revision(this.place)));
        await this.cache.keepCommit(this.ref, this.commit);
      }
      this.commit ??= await this.cache.commit(this.ref);
      return this.commit !== undefined;
    }

    private async findTree(): Promise<SizeCache.SizedTree | undefined> {
      const known = await this.cache.tree(this.version);
      if (known && this.query.spent !== undefined) {
        await this.listMore(known);
      }
      return known ?? (this.budget.take(REQUESTS_TO_BEGIN) ? this.begin() : undefined);
    }

    private async begin(): Promise<SizeCache.SizedTree> {
      const describing = this.cachingRefusal(this.forge.describe());
      let revision = this.version;
      const listing = this.source.begin(revision).catch(async (error) => {
        await describing;
        // The page may name a commit that the API doesn't have, as after a forced push.
        if (revision === this.ref || !ApiError.is(error, "not-found", "refused")) {
          throw error;
        }
        revision = this.ref;
        return this.source.begin(revision);
      });
      const [facts = {}, index] = await Promise.all([describing.catch(ApiError.ignore), listing]);
      const isPinned = revision === this.commit;
      const tree = { index, facts, revision, isPinned, listedAt: Date.now() };
      await this.keep(tree);
      return tree;
    }

    private async listMore(tree: SizeCache.SizedTree): Promise<void> {
      const steps = this.source
        .steps(tree.index, tree.revision, this.path)
        .slice(0, REQUESTS_PER_ANSWER)
        .filter(() => this.budget.take(1));
      const outcomes = await Promise.allSettled(steps.map((step) => step()));
      if (outcomes.some(({ status }) => status === "fulfilled")) {
        await this.keep(tree);
      }
      const failure = outcomes.find((outcome) => outcome.status === "rejected");
      if (failure) {
        throw failure.reason;
      }
    }

    private async keep(tree: SizeCache.SizedTree): Promise<void> {
      await this.source.markLfs?.(tree.index, tree.revision, tree.facts);
      SizeIndex.sum(tree.index);
      await this.cache.keepTree(this.version, tree);
    }

    private report({ index, facts, revision }: SizeCache.SizedTree): Sizes.Answer {
      const plain = SizeReports.of(index, this.path, facts);
      const report =
        plain && this.query.wantsMap ? SizeReports.withMapDetails(index, this.path, plain) : plain;
      if (this.source.steps(index, revision, this.path).length > 0) {
        const next = this.budget.left > 0 ? "again" : "consent";
        // If no listing has reached the folder yet, there is no useful lower bound to report.
        return this.reply(next, report?.entries.length ? report : undefined);
      }
      if (!report) {
        throw Failures.refused(
          `There is no folder ${this.path} at ${Places.shortRef(this.place)}.`,
        );
      }
      return this.reply("nothing", report);
    }

    private reply(next: Sizes.Answer["next"], report?: Sizes.Report): Sizes.Answer {
      const { place, commit, budget } = this;
      const isSavingQuota = next === "consent" && budget.isLimitedByQuota;
      return { report, place, commit, spent: budget.spent, next, isSavingQuota };
    }

    /** The user is looking at the repository, so "not found" can only mean no access. */
    private async cachingRefusal<T>(request: Promise<T>): Promise<T> {
      try {
        return await request;
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        const info = { ...error.info, ...(this.account.accountId ? NO_ACCESS : NO_ACCOUNT) };
        await this.cache.keepRefusal(info);
        throw new ApiError(info);
      }
    }
  }

  /** Counts the requests made for one folder, against a budget and the site's quota. */
  class SizeBudget {
    private constructor(
      public spent: number,
      private readonly limit: number,
      private readonly quotaLimit: number,
    ) {}

    static async for({ spend, spent = 0 }: Sizes.Query, account: AccountRef): Promise<SizeBudget> {
      if (spend !== "automatic") {
        return new SizeBudget(spent, spend === "asked" ? REQUESTS.usual : 0, Infinity);
      }
      const { remaining = Infinity } = await RateLimits.current(account);
      const limit = account.accountId ? REQUESTS.usual : REQUESTS.anonymousAutomatic;
      return new SizeBudget(spent, limit, spent + remaining - RESERVED_REQUESTS);
    }

    get left(): number {
      return Math.max(Math.min(this.limit, this.quotaLimit) - this.spent, 0);
    }

    get isLimitedByQuota(): boolean {
      return this.quotaLimit < this.limit;
    }

    /** Returns whether that many requests may be made, and if so counts them. */
    take(requests: number): boolean {
      const isWithinBudget = requests <= this.left;
      this.spent += isWithinBudget ? requests : 0;
      return isWithinBudget;
    }
  }

  // A cancelled request keeps running, because the next folder needs the same listing. The lock
  // makes later requests, also from other tabs, wait for that listing instead of repeating it.
  Router.handle("sizes.measure", (query, sender) =>
    navigator.locks.request(`sizes ${Places.key(query.place)}`, () => measure(query, sender)),
  );
}
