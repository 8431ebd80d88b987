namespace Gangway {
  /** One download, from an address to a file that is ready to save. */
  export class DownloadJob {
    readonly progress = new DownloadProgress();
    readonly backoff: Backoff;
    /** The latest one that was tried. */
    planner?: DownloadPlanner;
    private readonly stop = new AbortController();
    private readonly spool = new Spool();
    private readonly sessionsAtStart: Promise<string>;
    private prepared?: { context: DownloadContext; sink: DownloadSink; refused: DownloadGap[] };

    constructor(
      private readonly place: Place,
      private readonly where: Whereabouts,
      private readonly choice: DownloadChoice = {},
    ) {
      this.backoff = new Backoff(place, this.stop.signal);
      this.sessionsAtStart = this.sessions();
    }

    get plan(): DownloadPlan | undefined {
      return this.prepared?.context.plan;
    }

    get isCancelled(): boolean {
      return this.stop.signal.aborted;
    }

    /** The file, link or submodule that is all there is to this download. */
    get soleEntry(): TreeEntry | undefined {
      return this.plan && DownloadJob.soleEntryOf(this.plan);
    }

    get gaps(): DownloadGap[] {
      return this.prepared ? [...this.prepared.context.ledger.gaps, ...this.prepared.refused] : [];
    }

    /** Gets all that is still lacking, so a second call retries only the gaps. */
    async fetch(): Promise<void> {
      this.prepared ??= await this.prepare();
      const { context } = this.prepared;
      const { ledger, progress } = context;
      if (progress.files === 0) {
        await new ArchiveFetcher(context).run();
      }
      if (!(await new FileFetcher(context).run(ledger.blobs))) {
        // The remaining sources cost quota, so an archive may now be the better way.
        await new ArchiveFetcher(context).run();
        await new FileFetcher(context).run(ledger.blobs);
      }
      ledger.checkLfsSize();
      if (!(await new FileFetcher(context).run(ledger.lfsObjects))) {
        await new FileFetcher(context).run(ledger.lfsObjects);
      }
      await new ArchiveFetcher(context).runForLfs();
      if (this.planner?.listing) {
        await FalsePointers.settle(context, this.planner.listing);
      }
    }

    /** Ends the download with what it has. If that isn't everything, the name says so. */
    async finish(): Promise<{ name: string; blob: Blob }> {
      if (!this.prepared) {
        throw new Error("Nothing has been fetched yet.");
      }
      const { context, sink } = this.prepared;
      await context.ledger.settleForPointers();
      const blob = await sink.finish();
      this.stop.signal.throwIfAborted();
      const mark = this.gaps.length > 0 ? "-incomplete" : "";
      const ownName = this.soleEntry?.path.split("/").at(-1);
      return { name: ownName ?? `${ArchiveNames.ofArchive(context.plan)}${mark}.zip`, blob };
    }

    /** True once the host's accounts aren't those that it began with. */
    async isOutdated(): Promise<boolean> {
      return (await this.sessionsAtStart) !== (await this.sessions());
    }

    spareForSaving(): Promise<void> {
      return this.spool.spareForSaving();
    }

    /** Stops every request, and deletes what was fetched. */
    cancel(): Promise<void> {
      this.stop.abort();
      return this.spool.discard();
    }

    private async sessions(): Promise<string> {
      const onHost = (await Accounts.all()).filter(({ host }) => host === this.place.host);
      return onHost.map(({ session }) => session).join();
    }

    private async prepare() {
      const { place, choice, where, backoff, progress, spool } = this;
      const { signal } = this.stop;
      const onPlanner = (planner: DownloadPlanner) => {
        this.planner = planner;
      };
      const planned = await DownloadSource.plan({
        place,
        choice,
        where,
        backoff,
        signal,
        onPlanner,
      });
      const { plan } = planned;
      const isSole = DownloadJob.soleEntryOf(plan) !== undefined;
      const unsafe = ArchiveNames.unsafeAmong(isSole ? [] : plan.entries);
      const safe = plan.entries.filter((entry) => !unsafe.has(entry));
      const top = ArchiveNames.topFolder(plan);
      const sink = isSole
        ? new FileSink(spool)
        : new ZipSink(spool, (entry) => ArchiveNames.ofEntry(top, plan.root, entry));
      const ledger = new DownloadLedger(
        safe.filter(({ type }) => type === "blob"),
        sink,
        spool,
        progress,
      );
      // As in a clone, a submodule is an empty folder.
      await sink.add(
        safe.filter(({ type }) => type === "commit"),
        [],
      );
      const gaps = (paths: string[], message: string) =>
        paths.map((path) => ({ path, cause: Failures.invalid(message).facts }));
      const refused = [
        ...gaps(plan.absent, "Not in this commit."),
        ...gaps(
          [...unsafe].map(({ path }) => path),
          "Unsafe to unpack: it could write outside the folder, or into .git.",
        ),
      ];
      const context = { ...planned, ledger, backoff, progress, signal };
      return { context, sink, refused };
    }

    private static soleEntryOf({ entries, root }: DownloadPlan): TreeEntry | undefined {
      return entries.length === 1 ? entries.find(({ path }) => path === root) : undefined;
    }
  }
}
