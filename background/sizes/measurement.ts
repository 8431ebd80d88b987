namespace Gangway {
  /** The repository's facts, and the first listing. */
  const REQUESTS_TO_BEGIN = 2;
  const REQUESTS_PER_ANSWER = 4;
  const NO_ACCOUNT = {
    message: "This repository is private.",
    nextStep: "Add an account to see its sizes.",
  };
  const NO_ACCESS = {
    message: "Your account can't read this repository.",
    nextStep: "Under Accounts, add one that can.",
  };

  /** Works out one answer about one folder. Whatever it learns is stored for the next. */
  export class Measurement {
    private readonly forge: Forge;
    private readonly source: Sizes.Source;
    private readonly cache: SizeCache;
    private place: Place;
    private commit?: string;

    constructor(
      private readonly query: Sizes.Query,
      private readonly budget: SizeBudget,
      private readonly owner: AccountRef,
    ) {
      const { place } = query;
      this.place = place;
      this.commit = [place.ref, query.commit].find((id) => Places.isFullCommitId(id ?? ""));
      const acting = { ...place, accountId: owner.accountId };
      this.forge = Forges.of(acting);
      this.source = place.provider === "github" ? new GitHubSizes(acting) : new GitLabSizes(acting);
      this.cache = new SizeCache(owner, place);
    }

    async answer(): Promise<Sizes.Answer> {
      // Unasked, a private repository would cost its visitor requests on every page.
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

    /** With its kind, where that is known. */
    private get ref(): string {
      return Places.qualifiedRef(Places.revision(this.place));
    }

    private get path(): string {
      return this.place.path ?? "";
    }

    private get version(): string {
      return this.commit ?? this.ref;
    }

    /** Settles the ref and, where one is needed, the commit. Gives whether that was affordable. */
    private async locate(): Promise<boolean> {
      if (!this.query.refIsExact && Places.nextReading(this.place)) {
        if (!this.budget.take(1)) {
          return false;
        }
        this.place = await Forges.resolveRef(this.place, this.owner);
      }
      if (this.commit || !this.source.commitOf) {
        return true;
      }
      if (this.budget.take(1)) {
        this.commit = await this.notingRefusal(this.source.commitOf(Places.revision(this.place)));
        await this.cache.keepCommit(this.ref, this.commit);
      }
      this.commit ??= await this.cache.commit(this.ref);
      return this.commit !== undefined;
    }

    private async findTree(): Promise<SizeCache.SizedTree | undefined> {
      const known = await this.cache.tree(this.version);
      if (known && this.query.spent !== undefined) {
        await this.deepen(known);
      }
      return known ?? (this.budget.take(REQUESTS_TO_BEGIN) ? this.begin() : undefined);
    }

    private async begin(): Promise<SizeCache.SizedTree> {
      const describing = this.notingRefusal(this.forge.describe());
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

    private async deepen(tree: SizeCache.SizedTree): Promise<void> {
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
      const report = plain && this.query.wantsMap ? MapReports.of(index, this.path, plain) : plain;
      if (this.source.steps(index, revision, this.path).length > 0) {
        const next = this.budget.left > 0 ? "again" : "consent";
        // Of a folder that no listing has reached, "at least nothing" isn't worth saying.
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
      const isSavingQuota = next === "consent" && budget.isHeldByQuota;
      return { report, place, commit, spent: budget.spent, next, isSavingQuota };
    }

    /** The user is looking at the repository, so "not found" can only mean no access. */
    private async notingRefusal<T>(request: Promise<T>): Promise<T> {
      try {
        return await request;
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        const facts = { ...error.info, ...(this.owner.accountId ? NO_ACCESS : NO_ACCOUNT) };
        await this.cache.keepRefusal(facts);
        throw new ApiError(facts);
      }
    }
  }
}
