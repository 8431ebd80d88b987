namespace Gangway {
  /** One download, from an address to a ZIP or a file that is ready to save. */
  export class DownloadJob {
    checkout?: Checkout;
    /** The file, link or submodule that is all there is to this download. */
    soleEntry?: TreeEntry;

    private sink?: SavedSink;

    /** With `changes`, only the files that they leave are saved. */
    constructor(
      readonly work: DownloadWork,
      private readonly choice: DownloadChoice,
      readonly withSubmodules: boolean,
      readonly changes?: Changes.Result,
    ) {}

    get gaps(): DownloadGap[] {
      return this.checkout?.gaps ?? [];
    }

    /** Gets all that is still lacking, so a second call retries only the gaps. */
    async fetch(): Promise<void> {
      this.checkout ??= await this.prepare();
      await this.checkout.fetch(this.withSubmodules);
    }

    /** Ends the download with what it has. If that isn't everything, the name says so. */
    async finish(): Promise<{ name: string; blob: Blob }> {
      const { checkout, sink, changes } = this;
      if (!checkout || !sink) {
        throw new Error("Nothing has been fetched yet.");
      }
      await checkout.settle();
      const blob = await sink.finish();
      this.work.signal.throwIfAborted();
      const { place, root } = checkout.context.plan;
      const name = [
        ArchiveNames.ofArchive({ place, root }),
        changes && "changes",
        (this.gaps.length > 0 || changes?.shortfall) && "incomplete",
      ];
      const ownName = this.soleEntry?.path.split("/").at(-1);
      return { name: ownName ?? `${name.filter(Boolean).join("-")}.zip`, blob };
    }

    private async prepare(): Promise<Checkout> {
      const { work } = this;
      const planned = await work.planOwn(this.choice);
      const { entries, root } = planned.plan;
      const sole = entries.length === 1 ? entries.find(({ path }) => path === root) : undefined;
      this.soleEntry = sole?.type === "commit" && this.withSubmodules ? undefined : sole;
      const top = ArchiveNames.topFolder(planned.plan);
      this.sink = this.soleEntry
        ? new FileSink(work.spool)
        : new ZipSink(work.spool, (entry) => ArchiveNames.ofEntry(top, root, entry));
      return new Checkout(work, planned, this.sink, ArchiveNames.unsafeAmong(sole ? [] : entries));
    }
  }
}
