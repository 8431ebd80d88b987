/** Plans a download under the first sign-in that reaches it: each account, then the site's own. */
namespace Gangway.DownloadSource {
  export interface Request {
    place: Place;
    choice: DownloadChoice;
    where: TabContext;
    backoff: Backoff;
    signal: AbortSignal;
    headStart?: HeadStart;
    /** Hears of each planner before it begins, since one that fails still knows what to offer. */
    onPlanner?(planner: DownloadPlanner): void;
  }

  export interface Planned {
    plan: DownloadPlan;
    contents: ForgeContents;
    owner: AccountRef;
  }

  export async function plan(request: Request): Promise<Planned> {
    const { place, where } = request;
    if (place.isWiki) {
      throw Failures.invalid("That is a wiki, which no API serves. Clone it with Open in IDE.");
    }
    const needsSiteReader = Providers.of(place).abilities.siteSignIn === "downloads";
    const site = needsSiteReader && (await AccountSelector.siteSignInOn(place));
    const isIsolated = site && (await where.isIsolated());
    try {
      return await AccountSelector.read(place, where, (acting) =>
        throughApi(request, acting, Boolean(site) && !isIsolated && !acting.accountId),
      );
    } catch (error) {
      // A proxy's redirect to its sign-in server looks like a lost connection.
      const isRefused =
        AccountSelector.isRefusal(error) || ApiError.is(error, "offline", "source-limited");
      if (!site || !isRefused) {
        throw error;
      }
      if (isIsolated) {
        throw Failures.isolatedTab(place.host);
      }
      return throughSite(request, site);
    }
  }

  /** With `hasOtherWay`, a rate limit isn't waited for. */
  async function throughApi(
    request: Request,
    acting: WithAccount<Place>,
    hasOtherWay: boolean,
  ): Promise<Planned> {
    const { place, choice, backoff, signal } = request;
    const known = request.headStart?.accountId === acting.accountId ? request.headStart : undefined;
    // Retrying is left to `backoff`, which knows when the whole download should wait.
    const options = { signal, attempts: 1 };
    const giveWay = (error: unknown): never => {
      const isLimited = hasOtherWay && ApiError.is(error, "rate-limited");
      throw isLimited ? Failures.ofOneSource(error) : error;
    };
    const paced = <T>(ask: () => Promise<T>) => backoff.run(() => ask().catch(giveWay));
    const send: Api.Send = (call) => paced(() => Transport.send(call, acting, signal));
    const forge = Forges.of({ ...acting, ...known?.facts }, options, send);
    const planner = new DownloadPlanner(
      forge,
      (unsure) => paced(() => Forges.resolveRef(unsure, acting, options)),
      known?.overview,
    );
    request.onPlanner?.(planner);
    return { plan: await planner.plan(place, choice), contents: forge.contents, owner: acting };
  }

  async function throughSite(request: Request, site: AccountSummary): Promise<Planned> {
    const { choice, backoff, signal } = request;
    const { readerOf } = await DownloadParts.load("site-sign-in");
    const reader = readerOf({ ...request.place, root: site.root }, signal);
    if (!reader) {
      throw Failures.needsAccount(site.host);
    }
    const { place, commit } = await backoff.run(() => reader.pin(request.place, choice.commit));
    const overview = await backoff.run(() => reader.overview({ ref: commit }));
    const forge = Forges.of(Accounts.anonymous(place), { signal });
    const planner = new DownloadPlanner(forge, async (exact) => exact);
    request.onPlanner?.(planner);
    const plan = await planner.planWithin(overview, place, choice);
    return { plan: { ...plan, archives: [], isUnchecked: true }, contents: reader, owner: site };
  }
}
