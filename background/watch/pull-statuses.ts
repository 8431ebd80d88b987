/**
 * Reads the status of an account's pull requests from its provider.
 *
 * The host's summary of the checks can report a failure that a later run has replaced, and it
 * doesn't name the check that failed. So each reported failure is verified with a further request.
 * The result is cached until the checks change.
 */
namespace Gangway.PullStatuses {
  /** The field names are stored, so they differ from the names in the rest of the code. */
  interface CachedResult {
    /** The checks' fingerprint. */
    sighting: string;
    ending: { verdict: Watch.CheckConclusion; failed?: Watch.CheckResult["failed"] };
  }

  const SOURCES: Record<Provider, Watch.StatusSource> = {
    github: GitHubPullStatus,
    gitlab: GitLabPullStatus,
  };
  /** Per call of `read`, so that the first poll stays cheap. Later polls verify the rest. */
  const MAX_VERIFICATIONS = 10;
  const cache = new Store<CachedResult>("check-endings", { entries: 200, bytes: Infinity });

  export function pullId({ accountId, provider }: AccountSummary, place: Place): Promise<string> {
    return SOURCES[provider].pullId({ ...place, accountId });
  }

  export async function read(
    account: AccountSummary,
    query: Watch.StatusQuery,
    signal?: AbortSignal,
  ): Promise<Watch.Statuses<Watch.PullStatusWithResult>> {
    const source = SOURCES[account.provider];
    const statuses = await source.read(account, query, signal);
    let verifications = 0;

    async function checkResultOf(pull: Watch.PullStatus): Promise<Watch.CheckResult | undefined> {
      const { checks, item } = pull;
      const cached = await cache.get(account, item.id);
      if (checks?.conclusion !== "failed") {
        // A retry can fail with the same fingerprint, and must be verified again then.
        await (cached && cache.delete(account, item.id));
        return checks;
      }
      const fingerprint = PullChanges.checksFingerprint(pull);
      if (cached?.sighting === fingerprint) {
        return { conclusion: cached.ending.verdict, failed: cached.ending.failed };
      }
      if (verifications >= MAX_VERIFICATIONS) {
        return undefined;
      }
      verifications += 1;
      const result = await source.verifyFailure(account, pull).catch(ApiError.ignore);
      if (result && result.conclusion !== "running") {
        const ending = { verdict: result.conclusion, failed: result.failed };
        await cache.set(account, item.id, { sighting: fingerprint, ending });
      }
      return result;
    }

    const withResult = async (pull: Watch.PullStatus) => ({
      ...pull,
      checkResult: await checkResultOf(pull),
    });
    const own = await Promise.all(statuses.own.map(withResult));
    const byId = await Promise.all(statuses.byId.map(withResult));
    return { ...statuses, own, byId };
  }
}
