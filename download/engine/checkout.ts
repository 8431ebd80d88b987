namespace Gangway {
  /** One repository's files in a download, and those of its submodules if they are wanted. */
  export class Checkout {
    private static readonly MAX_DEPTH = 8;

    private readonly part: DownloadPart;
    private readonly refused: DownloadGap[];
    private readonly links: TreeEntry[];
    /** What became of each submodule. One that Git would skip has no entry. */
    private readonly inner = new Map<TreeEntry, Checkout | Api.ErrorInfo>();

    /** `above` are the checkouts that this one lies in, as `idOf` names them. */
    constructor(
      private readonly work: DownloadWork,
      planned: DownloadSource.Planned,
      private readonly sink: DownloadSink,
      unsafe: Set<TreeEntry>,
      private readonly above: string[] = [],
    ) {
      const { entries, absent } = planned.plan;
      const safe = entries.filter((entry) => !unsafe.has(entry));
      const files = safe.filter(({ type }) => type === "blob");
      this.part = new DownloadPart(work, planned, files, sink);
      this.links = safe.filter(({ type }) => type === "commit");
      const gaps = (paths: string[], message: string) =>
        paths.map((path) => ({ path, cause: Failures.invalid(message).info }));
      this.refused = [
        ...gaps(absent, "Not in this commit."),
        ...gaps(
          [...unsafe].map(({ path }) => path),
          "Unsafe to unpack: it could write outside the folder, or into .git.",
        ),
      ];
    }

    get context(): DownloadContext {
      return this.part.context;
    }

    get gaps(): DownloadGap[] {
      const below = [...this.inner].flatMap(([{ path }, outcome]) =>
        outcome instanceof Checkout
          ? outcome.gaps.map((gap) => ({ ...gap, path: `${path}/${gap.path}` }))
          : [{ path, cause: outcome, isSubmodule: true }],
      );
      return [...this.context.ledger.gaps, ...this.refused, ...below];
    }

    get isUnchecked(): boolean {
      return Boolean(this.context.plan.isUnchecked) || this.included.some((one) => one.isUnchecked);
    }

    get submodulesIncluded(): number {
      return this.included.reduce((count, one) => count + 1 + one.submodulesIncluded, 0);
    }

    async fetch(withSubmodules: boolean): Promise<void> {
      await this.part.fetchBlobs();
      await this.part.fetchLfs();
      for (const link of withSubmodules ? this.links : []) {
        const known = this.inner.get(link);
        const checkout = known instanceof Checkout ? known : await this.open(link);
        await checkout?.fetch(true);
      }
    }

    /** As in a clone, what wasn't fetched leaves an LFS pointer or an empty folder. */
    async settle(): Promise<void> {
      await this.context.ledger.settleForPointers();
      const empty = this.links.filter((link) => !(this.inner.get(link) instanceof Checkout));
      if (empty.length > 0) {
        await this.sink.add(empty, []);
      }
      for (const checkout of this.included) {
        await checkout.settle();
      }
    }

    private get included(): Checkout[] {
      return [...this.inner.values()].filter((outcome) => outcome instanceof Checkout);
    }

    private async open(link: TreeEntry): Promise<Checkout | undefined> {
      this.inner.delete(link);
      try {
        const { isSkipped, placeOf } = await DownloadParts.load("submodules");
        if (await isSkipped(this.context, link)) {
          return undefined;
        }
        const checkout = await this.checkoutOf(link, await placeOf(this.context, link));
        this.inner.set(link, checkout);
        return checkout;
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }
        this.inner.set(link, error.info);
        return undefined;
      }
    }

    private async checkoutOf(link: TreeEntry, place: Place): Promise<Checkout> {
      const { place: own, commit } = this.context.plan;
      const above = [...this.above, Checkout.idOf(own, commit)];
      if (above.includes(Checkout.idOf(place, link.id))) {
        throw Failures.invalid("This submodule contains itself.");
      }
      if (above.length > Checkout.MAX_DEPTH) {
        throw Failures.invalid(`Submodules are followed ${Checkout.MAX_DEPTH} levels deep.`);
      }
      const planned = await this.work.planSubmodule(place);
      const moved = (file: TreeEntry) => ({ ...file, path: `${link.path}/${file.path}` });
      const sink: DownloadSink = {
        add: (files, content) => this.sink.add(files.map(moved), content),
      };
      const unsafe = ArchiveNames.unsafeAmong(planned.plan.entries);
      return new Checkout(this.work, planned, sink, unsafe, above);
    }

    private static idOf(repository: Repository, commit: string): string {
      return `${Places.key(repository)} ${commit}`;
    }
  }
}
