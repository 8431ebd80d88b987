/**
 * The state that ZIP and text downloads share: progress, backoff, temporary storage and
 * cancellation.
 *
 * A session also chooses how to sign in. It plans the download with each of the site's accounts in
 * turn, and finally with the browser's own sign-in to the site, if the user has allowed that.
 */
namespace Gangway {
  interface PlanRequest {
    place: Place;
    choice: DownloadChoice;
    tabContext: TabContext;
    backoff: Backoff;
    signal: AbortSignal;
    prefetch?: DownloadPrefetch;
    /** Called before each planner starts. If planning fails, the planner can suggest other refs. */
    onPlanner?(planner: DownloadPlanner): void;
  }

  export class DownloadSession {
    readonly progress = new DownloadProgress();
    readonly storage = new TempStorage();
    /**
     * Submodules share it. It checks only the main site, so an unreachable submodule site fails
     * instead of pausing the download.
     */
    readonly backoff: Backoff;
    /** The last planner that ran for the requested place. */
    planner?: DownloadPlanner;
    plan?: DownloadPlan;
    /** The page shows Replace token, and starts again once the user has done that. */
    needsNewToken = false;

    private readonly controller = new AbortController();
    private readonly accountsAtStart = Accounts.all();
    private readonly hosts = new Set<string>();

    constructor(
      readonly place: Place,
      readonly tabContext: TabContext,
      private readonly prefetchId?: string,
    ) {
      this.backoff = new Backoff(place, this.signal);
      this.hosts.add(place.host);
    }

    get signal(): AbortSignal {
      return this.controller.signal;
    }

    /** Plans the requested place, with the worker's prefetched listing if there is one. */
    async planRequested(choice: DownloadChoice): Promise<PlannedDownload> {
      const { place, tabContext, backoff, signal, prefetchId } = this;
      const prefetched =
        prefetchId && (await Messages.send("download.prefetch", prefetchId).catch(ApiError.ignore));
      const onPlanner = (planner: DownloadPlanner) => {
        this.planner = planner;
      };
      const request = { place, choice, tabContext, backoff, signal, onPlanner };
      const planned = await planDownload({ ...request, prefetch: prefetched || undefined });
      this.plan = planned.plan;
      return planned;
    }

    planSubmodule(place: Place): Promise<PlannedDownload> {
      const { tabContext, backoff, signal } = this;
      this.hosts.add(place.host);
      return planDownload({ place, choice: {}, tabContext, backoff, signal });
    }

    /** True if an account on one of the download's sites was added or removed since it started. */
    async isOutdated(): Promise<boolean> {
      const accountIdsIn = (accounts: AccountSummary[]) =>
        accounts.flatMap(({ host, accountId }) => (this.hosts.has(host) ? accountId : [])).join();
      return accountIdsIn(await this.accountsAtStart) !== accountIdsIn(await Accounts.all());
    }

    /** Stops every request, and deletes what was fetched. */
    cancel(): Promise<void> {
      this.controller.abort();
      return this.storage.discard();
    }
  }

  async function planDownload(request: PlanRequest): Promise<PlannedDownload> {
    const { place, tabContext } = request;
    if (place.isWiki) {
      throw Failures.invalid(
        "That is a wiki, and Gangway can't download wikis. Clone it with Git instead.",
      );
    }
    const needsSiteReader = Providers.of(place).abilities.siteSignIn === "downloads";
    const site = needsSiteReader && (await AccountSelector.siteSignInOn(place));
    const isIsolated = site && (await tabContext.cookieStore()) !== undefined;
    try {
      return await AccountSelector.read(place, tabContext, (withAccount) =>
        planWithApi(request, withAccount, Boolean(site) && !isIsolated && !withAccount.accountId),
      );
    } catch (error) {
      // A proxy's redirect to its sign-in server looks like a lost connection.
      const isRefused =
        AccountSelector.isRefusal(error) || ApiError.is(error, "offline", "source-limited");
      if (!site || !isRefused || isIsolated) {
        throw error;
      }
      return planWithSiteSignIn(request, site);
    }
  }

  /** With `canUseSiteSignIn`, a rate limit fails at once, and the browser's sign-in is tried. */
  async function planWithApi(
    request: PlanRequest,
    withAccount: WithAccount<Place>,
    canUseSiteSignIn: boolean,
  ): Promise<PlannedDownload> {
    const { place, choice, backoff, signal } = request;
    const known =
      request.prefetch?.accountId === withAccount.accountId ? request.prefetch : undefined;
    // Retrying is left to `backoff`, which knows when the whole download should wait.
    const options = { signal, attempts: 1 };
    const skipRateLimitWait = (error: unknown): never => {
      const isLimited = canUseSiteSignIn && ApiError.is(error, "rate-limited");
      throw isLimited ? Failures.ofOneSource(error) : error;
    };
    const withBackoff = <T>(attempt: () => Promise<T>) =>
      backoff.run(() => attempt().catch(skipRateLimitWait));
    const send: Api.Send = (call) => withBackoff(() => Transport.send(call, withAccount, signal));
    const forge = Forges.of({ ...withAccount, ...known?.hints }, options, send);
    const planner = new DownloadPlanner(
      forge,
      (unsure) => withBackoff(() => Forges.resolveRef(unsure, withAccount, options)),
      known?.resolved,
    );
    request.onPlanner?.(planner);
    return {
      plan: await planner.plan(place, choice),
      contents: forge.contents,
      account: withAccount,
    };
  }

  async function planWithSiteSignIn(
    request: PlanRequest,
    site: AccountSummary,
  ): Promise<PlannedDownload> {
    const { choice, backoff, signal } = request;
    const { readerOf } = await DownloadParts.load("site-sign-in");
    const reader = readerOf({ ...request.place, root: site.root }, signal);
    if (!reader) {
      throw Failures.needsAccount(site.host);
    }
    const { place, commit } = await backoff.run(() => reader.pin(request.place, choice.commit));
    const resolved = await backoff.run(() => reader.resolveCommit({ ref: commit }));
    const forge = Forges.of(Accounts.anonymous(place), { signal });
    const planner = new DownloadPlanner(forge, async (exact) => exact);
    request.onPlanner?.(planner);
    const plan = await planner.planFrom(resolved, place, choice);
    return { plan: { ...plan, archives: [], isUnverified: true }, contents: reader, account: site };
  }
}
