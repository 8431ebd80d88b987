namespace Gangway {
  /** The sizes and ticks of the folder in view. They outlive the site's redrawing of its rows. */
  export class FolderState {
    private static current?: FolderState;
    /** By ref. It spares the quota when the site won't say which commit a later folder shows. */
    private static readonly lastCommits = new Map<string, string>();

    readonly selection = new RowSelection();
    answer?: Sizes.Answer;
    entries = new Map<string, Sizes.Entry>();
    failure?: Api.ErrorInfo;
    isLoading = false;
    private readonly changes = new Observable<FolderState>();
    private shownCommit?: string;
    private request = new AbortController();

    private constructor(
      private key: string,
      private readonly site: Site,
      readonly place: Place,
      private readonly refIsExact?: boolean,
    ) {
      this.announce();
    }

    /** The folder last shown, unless it was left. */
    static get last(): FolderState | undefined {
      return FolderState.current?.key ? FolderState.current : undefined;
    }

    static of(page: Page): FolderState {
      const { place, facts } = page.locate();
      const { sizes, automaticSizesOnGitLab } = page.settings;
      const ref = place.ref ?? facts.defaultBranch;
      const refKind = place.ref ? place.refKind : ref ? "heads" : undefined;
      const key = [location.pathname, ref, refKind, sizes, automaticSizesOnGitLab].join();
      const last = FolderState.current;
      if (last?.key === key) {
        return last;
      }
      last?.leave();
      const state = new FolderState(key, page.site, { ...place, ref, refKind }, facts.refIsExact);
      FolderState.current = state;
      if (sizes === "automatic" && (place.provider === "github" || automaticSizesOnGitLab)) {
        state.measure("automatic");
      } else if (sizes !== "off" && last?.answer) {
        // Once sizes were asked for, further folders show those that cost nothing.
        state.measure("nothing");
      }
      return state;
    }

    /** Calls `listener` now and after each change, until `signal` aborts. */
    watch(listener: () => void, signal: AbortSignal): void {
      this.changes.watch(listener, signal);
    }

    announce(): void {
      this.changes.set(this);
    }

    /** By the time the user returns, the branch may have moved. */
    leave(): void {
      this.request.abort();
      this.key = "";
    }

    /** A joined row is a chain of only children, so its first folder weighs the same. */
    entryAt(path: string): Sizes.Entry | undefined {
      return this.entries.get(path.replace(/\/.*/s, ""));
    }

    async measure(spend: Sizes.Query["spend"]): Promise<void> {
      this.request.abort();
      this.request = new AbortController();
      const { signal } = this.request;
      this.update({ isLoading: true, failure: undefined });
      try {
        for await (const answer of FolderSizes.measure(await this.query(spend, signal), signal)) {
          const entries = new Map(answer.report?.entries.map((entry) => [entry.path, entry]));
          this.update({ answer, entries, isLoading: answer.next === "again" });
        }
      } catch (error) {
        if (!signal.aborted) {
          this.update({ isLoading: false, failure: ApiError.infoOf(error) });
        }
      }
    }

    async openSpace(): Promise<void> {
      const { place, commit, refIsExact } = await this.query("asked", Tab.signal);
      await FrameDialog.open({
        name: "space",
        title: "What takes the space",
        parameters: { url: RepoUrl.format(place), commit, exact: refIsExact ? "1" : "" },
        width: 960,
        height: 620,
      });
      await this.measure("nothing");
    }

    async downloadRequest(): Promise<Messages.Table["download.open"]["request"]> {
      const place = this.answer?.place ?? this.place;
      const { exceptions, isAll } = this.selection;
      const paths = [...exceptions].map((path) => (place.path ? `${place.path}/${path}` : path));
      // A site that names no commit was asked for it when the sizes were.
      const commit = this.site.commitShown ? await this.commit(Tab.signal) : this.answer?.commit;
      if (paths.length === 0) {
        return { place, commit };
      }
      return isAll ? { place, commit, except: paths } : { place, commit, paths };
    }

    private async query(spend: Sizes.Query["spend"], signal: AbortSignal): Promise<Sizes.Query> {
      const { place, refIsExact, answer } = this;
      const key = `${Places.key(place)} ${place.ref}`;
      const commit =
        answer?.commit ?? (await this.commit(signal)) ?? FolderState.lastCommits.get(key);
      if (this.shownCommit) {
        FolderState.lastCommits.set(key, this.shownCommit);
      }
      return { place, refIsExact, commit, spend };
    }

    private async commit(signal: AbortSignal): Promise<string | undefined> {
      this.shownCommit ??= await this.site.commitShown?.(this.place, signal);
      return this.shownCommit;
    }

    private update(changes: Partial<FolderState>): void {
      Object.assign(this, changes);
      this.announce();
    }
  }
}
