namespace Gangway {
  /** What a download has whether it ends as a ZIP or as text: its pace, its room and its end. */
  export class DownloadWork {
    readonly progress = new DownloadProgress();
    readonly spool = new Spool();
    /** Submodules on other hosts share it, so that one host that is down holds nothing up. */
    readonly backoff: Backoff;
    /** The latest one that was tried for the place that was asked for. */
    planner?: DownloadPlanner;
    plan?: DownloadPlan;

    private readonly stop = new AbortController();
    private readonly accountsAtStart = Accounts.all();
    private readonly hosts = new Set<string>();

    constructor(
      readonly place: Place,
      readonly where: TabContext,
      private readonly headStartId?: string,
    ) {
      this.backoff = new Backoff(place, this.signal);
      this.hosts.add(place.host);
    }

    get signal(): AbortSignal {
      return this.stop.signal;
    }

    /** Of the place that was asked for. */
    async planOwn(choice: DownloadChoice): Promise<DownloadSource.Planned> {
      const { place, where, backoff, signal, headStartId } = this;
      const collected =
        headStartId &&
        (await Messages.send("download.headStart", headStartId).catch(ApiError.ignore));
      const onPlanner = (planner: DownloadPlanner) => {
        this.planner = planner;
      };
      const request = { place, choice, where, backoff, signal, onPlanner };
      const planned = await DownloadSource.plan({ ...request, headStart: collected || undefined });
      this.plan = planned.plan;
      return planned;
    }

    planSubmodule(place: Place): Promise<DownloadSource.Planned> {
      const { where, backoff, signal } = this;
      this.hosts.add(place.host);
      return DownloadSource.plan({ place, choice: {}, where, backoff, signal });
    }

    /** True once the accounts on its hosts aren't those that it began with. */
    async isOutdated(): Promise<boolean> {
      const sessionsIn = (accounts: AccountSummary[]) =>
        accounts.flatMap(({ host, accountId }) => (this.hosts.has(host) ? accountId : [])).join();
      return sessionsIn(await this.accountsAtStart) !== sessionsIn(await Accounts.all());
    }

    /** Stops every request, and deletes what was fetched. */
    cancel(): Promise<void> {
      this.stop.abort();
      return this.spool.discard();
    }
  }
}
