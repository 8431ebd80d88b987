namespace Gangway {
  /** The selected rows of a folder. A site renders only some rows, so "all" can't be a list of them. */
  class RowSelection {
    isAll = false;
    /** The selected rows or, after Select all, the ones that aren't selected. */
    readonly exceptions = new Set<string>();
    /** The row where the range of a Shift-click begins. */
    rangeStart?: string;
    /** The row whose checkbox has the focus, or had it when the site replaced the row. */
    focused?: string;

    get isEmpty(): boolean {
      return !this.isAll && this.exceptions.size === 0;
    }

    get isWhole(): boolean {
      return this.isAll && this.exceptions.size === 0;
    }

    has(path: string): boolean {
      return this.exceptions.has(path) !== this.isAll;
    }

    set(path: string, isSelected: boolean): void {
      if (isSelected === this.isAll) {
        this.exceptions.delete(path);
      } else {
        this.exceptions.add(path);
      }
    }

    setAll(isSelected: boolean): void {
      this.isAll = isSelected;
      this.exceptions.clear();
    }
  }

  /**
   * The sizes and the selection of the current folder. The sites replace their rows at any time, so
   * this state is kept apart from the DOM. The list bar and the controls in each row watch it.
   */
  export class FolderState {
    private static current?: FolderState;
    /** The last commit seen for each ref. It saves an API request if a later page names none. */
    private static readonly lastCommits = new Map<string, string>();

    readonly selection = new RowSelection();
    answer?: Sizes.Answer;
    entries = new Map<string, Sizes.Entry>();
    error?: Api.ErrorInfo;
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
      this.notify();
    }

    /** The folder that was shown last, unless the user has left it. */
    static get last(): FolderState | undefined {
      return FolderState.current?.key ? FolderState.current : undefined;
    }

    static showsSizes({ featureSizes, sizes }: Settings.Values): boolean {
      return featureSizes && sizes !== "off";
    }

    /** The checkboxes choose the files for a download and for a text. */
    static showsCheckboxes(settings: Settings.Values): boolean {
      return settings.showDownloadControls && (settings.featureDownloads || settings.featureAsText);
    }

    static of(page: Page): FolderState {
      const { place, facts } = page.locate();
      const { automaticSizesOnGitLab } = page.settings;
      const sizes = FolderState.showsSizes(page.settings) ? page.settings.sizes : "off";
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
      const { cheapSizes } = Providers.of(place).abilities;
      if (sizes === "automatic" && (cheapSizes || automaticSizesOnGitLab)) {
        state.measure("automatic");
      } else if (sizes !== "off" && last?.answer) {
        // After the user has asked for sizes once, other folders show the ones that are cached.
        state.measure("nothing");
      }
      return state;
    }

    /** Calls `listener` now and after each change, until `signal` aborts. */
    watch(listener: () => void, signal: AbortSignal): void {
      this.changes.watch(listener, signal);
    }

    notify(): void {
      this.changes.set(this);
    }

    /** Discards this state, because the branch may have moved by the time the user returns. */
    leave(): void {
      this.request.abort();
      this.key = "";
    }

    /** GitHub shows `a/b/c` as one row if each folder has one child. That has the size of `a`. */
    entryAt(path: string): Sizes.Entry | undefined {
      return this.entries.get(path.replace(/\/.*/s, ""));
    }

    async measure(spend: Sizes.Query["spend"]): Promise<void> {
      this.request.abort();
      this.request = new AbortController();
      const { signal } = this.request;
      this.update({ isLoading: true, error: undefined });
      try {
        for await (const answer of FolderSizes.measure(await this.query(spend, signal), signal)) {
          const entries = new Map(answer.report?.entries.map((entry) => [entry.path, entry]));
          this.update({ answer, entries, isLoading: answer.next === "again" });
        }
      } catch (thrown) {
        if (!signal.aborted) {
          this.update({ isLoading: false, error: ApiError.infoOf(thrown) });
        }
      }
    }

    async openSizeMap(): Promise<void> {
      const { place, commit, refIsExact } = await this.query("asked", Tab.signal);
      await FrameDialog.open({
        name: "space",
        title: "Size map",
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
      // If the site's pages name no commit, use the one that the sizes were measured at.
      const commit = this.site.fetchFolderCommit
        ? await this.commit(Tab.signal)
        : this.answer?.commit;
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
      this.shownCommit ??= await this.site.fetchFolderCommit?.(this.place, signal);
      return this.shownCommit;
    }

    private update(changes: Partial<FolderState>): void {
      Object.assign(this, changes);
      this.notify();
    }
  }
}
