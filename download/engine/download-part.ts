namespace Gangway {
  /** Gets some files of one repository into a sink. A second call retries only what is lacking. */
  export class DownloadPart {
    readonly context: DownloadContext;

    private hasBegun = false;

    constructor(
      { backoff, progress, signal, spool }: DownloadWork,
      planned: DownloadSource.Planned,
      files: TreeEntry[],
      sink: DownloadSink,
    ) {
      const ledger = new DownloadLedger(files, sink, spool, progress);
      this.context = { ...planned, ledger, backoff, progress, signal };
    }

    /** An LFS file gets only as far as its pointer. */
    async fetchBlobs(): Promise<void> {
      const { context } = this;
      const { ledger, progress } = context;
      const filesBefore = progress.files;
      if (!this.hasBegun) {
        await new ArchiveFetcher(context).run();
      }
      if (!(await new FileFetcher(context).run(ledger.blobs))) {
        // The remaining sources cost quota, so an archive may now be the better way.
        await new ArchiveFetcher(context).run();
        await new FileFetcher(context).run(ledger.blobs);
      }
      this.hasBegun ||= progress.files > filesBefore;
    }

    async fetchLfs(): Promise<void> {
      const { context } = this;
      const { ledger } = context;
      ledger.checkLfsSize();
      if (!(await new FileFetcher(context).run(ledger.lfsObjects))) {
        await new FileFetcher(context).run(ledger.lfsObjects);
      }
      await new ArchiveFetcher(context).runForLfs();
      await FalsePointers.settle(context);
    }
  }
}
