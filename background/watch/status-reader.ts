/**
 * Sends the watch's requests for one account, through the adapter of its provider. If the site
 * times out, the request is sent again for half as many pull requests.
 *
 * The site's summary of the checks can report a failure that a later run has replaced, and it
 * doesn't name the check that failed. So each reported failure is verified with a further request.
 * The result is cached until the checks change.
 */
namespace Gangway {
  /** The field names are stored, so they differ from the names in the rest of the code. */
  interface CachedResult {
    /** The checks' fingerprint. */
    sighting: string;
    ending: { verdict: Watch.CheckConclusion } & Omit<Watch.CheckResult, "conclusion">;
  }

  const SOURCES: Record<Provider, Watch.StatusSource> = {
    github: GitHubPullStatus,
    gitlab: GitLabPullStatus,
  };
  const BATCH_SIZE = 25;
  /** GitHub charges a point for each 100 connections, and a status has 7. */
  const POINTS_PER_STATUS = 0.07;
  /** Per reader, so that the first poll stays cheap. Later polls verify the rest. */
  const MAX_VERIFICATIONS = 40;
  const results = new Store<CachedResult>("check-endings", { entries: 1100, bytes: Infinity });

  export class StatusReader {
    /** What the requests so far have cost, in the points of GitHub's rate limit. */
    points = 0;
    backoff: Watch.Backoff;
    private readonly source: Watch.StatusSource;
    private verifications = 0;

    constructor(
      private readonly account: AccountSummary,
      backoff: Watch.Backoff,
      private readonly signal?: AbortSignal,
    ) {
      this.source = SOURCES[account.provider];
      this.backoff = WatchRules.recover(backoff, Date.now());
    }

    get batchSize(): number {
      return WatchRules.requestSize(BATCH_SIZE, this.backoff);
    }

    pullId(place: Place): Promise<string> {
      return this.source.pullId({ ...place, accountId: this.account.accountId });
    }

    async listPage(role: Watch.Role, after: string | null): Promise<Watch.ListPage> {
      const fullSize = this.source.PAGE_SIZES[role];
      if (!fullSize) {
        return { entries: [], total: 0, after: null, errors: [] };
      }
      return this.withBackoff(() => {
        this.points += 1;
        const size = WatchRules.requestSize(fullSize, this.backoff);
        return this.source.list(this.account, { role, size, after }, this.signal);
      });
    }

    /** Yields the statuses batch by batch. Failures are verified where `needsResult` says so. */
    async *statuses(
      refs: Watch.PullRef[],
      needsResult: (id: string) => boolean = () => true,
    ): AsyncGenerator<Watch.Statuses> {
      const remaining = [...refs];
      while (remaining.length > 0) {
        const { statuses, errors } = await this.withBackoff(() => {
          const batch = remaining.slice(0, this.batchSize);
          this.points += Math.max(Math.round(batch.length * POINTS_PER_STATUS), 1);
          return this.source.read(this.account, batch, this.signal);
        });
        remaining.splice(0, this.batchSize);
        const withResult = async (pull: Watch.PullStatus) =>
          needsResult(pull.item.id) ? { ...pull, checkResult: await this.resultOf(pull) } : pull;
        yield { statuses: await Promise.all(statuses.map(withResult)), errors };
      }
    }

    /** If this fails, the conflicts stay unknown, and the next poll asks again. */
    async startConflictChecks(): Promise<void> {
      await this.source.startConflictChecks?.(this.account, this.signal).catch(ApiError.ignore);
    }

    private async withBackoff<T extends { errors: Api.ErrorInfo[] }>(send: () => Promise<T>) {
      for (;;) {
        try {
          const reply = await send();
          if (!this.halveAfter(reply.errors)) {
            return reply;
          }
        } catch (error) {
          if (!(error instanceof ApiError && this.halveAfter([error.info]))) {
            throw error;
          }
        }
      }
    }

    /** Returns whether a smaller request is worth sending. */
    private halveAfter(errors: Api.ErrorInfo[]): boolean {
      const smaller = errors.some(WatchRules.suggestsSmallerRequest)
        ? WatchRules.halve(this.backoff, Date.now())
        : undefined;
      this.backoff = smaller ?? this.backoff;
      return smaller !== undefined;
    }

    private async resultOf(pull: Watch.PullStatus): Promise<Watch.CheckResult | undefined> {
      const { account } = this;
      const { checks, item } = pull;
      const cached = await results.peek(account, item.id);
      if (checks?.conclusion !== "failed") {
        // A retry can fail with the same fingerprint, and must be verified again then.
        await (cached && results.delete(account, item.id));
        return checks && { conclusion: checks.conclusion };
      }
      const fingerprint = PullChanges.checksFingerprint(pull);
      if (cached?.sighting === fingerprint) {
        const { verdict, ...rest } = cached.ending;
        return { conclusion: verdict, ...rest };
      }
      if (this.verifications >= MAX_VERIFICATIONS) {
        return undefined;
      }
      this.verifications += 1;
      this.points += 1;
      const result = await this.source.verifyFailure(account, pull).catch(ApiError.ignore);
      if (result && result.conclusion !== "running") {
        const { conclusion: verdict, ...rest } = result;
        const ending = { verdict, ...rest };
        await results.set(account, item.id, { sighting: fingerprint, ending });
      }
      return result;
    }
  }
}
