namespace Gangway {
  interface FeedSource<T> {
    owner: AccountRef;
    /** Names the value among the owner's others. */
    id: string;
    read(signal: AbortSignal): Promise<T>;
    /** For values that shouldn't compete for room with the lists. */
    cache?: HistoryCache<T>;
    /** Whether a cached value is good enough that the host needn't be asked. */
    isFresh?(value: T): boolean;
  }

  const lists = new HistoryCache<unknown>("feeds", { entries: 60, bytes: 2_000_000 });

  /** Something read from a host: first as it was last time, then as it is now. */
  export class Feed<T> extends EventTarget {
    value: T | undefined;
    failure: Api.ErrorInfo | undefined;
    /** The latest refresh. It never rejects. */
    refreshed: Promise<void> = Promise.resolve();
    isLoading = true;
    private latest = new AbortController();

    constructor(
      private readonly source: FeedSource<T>,
      private readonly signal: AbortSignal,
    ) {
      super();
    }

    /** Shows what is cached at once, and asks the host when `settled`. */
    start(settled?: Promise<void>): Promise<void> {
      this.refreshed = this.recallThenLoad(settled);
      return this.refreshed;
    }

    /** Replaces a refresh that is still under way. */
    refresh(): Promise<void> {
      this.refreshed = this.load();
      return this.refreshed;
    }

    onChange(listener: () => void, signal = this.signal): void {
      this.addEventListener("change", listener, { signal });
    }

    /** Shows `value` without keeping it for next time. */
    show(value: T | undefined, failure?: Api.ErrorInfo): void {
      this.value = value;
      this.failure = failure;
      this.dispatchEvent(new Event("change"));
    }

    private get cache(): HistoryCache<T> {
      return this.source.cache ?? (lists as HistoryCache<T>);
    }

    private async recallThenLoad(settled?: Promise<void>): Promise<void> {
      const { owner, id, isFresh } = this.source;
      const cached = await this.cache.get(owner, id).catch(ApiError.ignore);
      const isDone = cached !== undefined && isFresh?.(cached);
      this.isLoading &&= !isDone;
      this.show(this.value ?? cached);
      if (!isDone) {
        await settled;
        await this.load();
      }
    }

    private async load(): Promise<void> {
      this.latest.abort();
      this.latest = new AbortController();
      const signal = AbortSignal.any([this.signal, this.latest.signal]);
      this.isLoading = true;
      this.show(this.value, this.failure);
      try {
        const value = await this.source.read(signal);
        await this.remember(value);
        signal.throwIfAborted();
        this.isLoading = false;
        this.show(value);
      } catch (error) {
        if (!signal.aborted) {
          this.isLoading = false;
          this.show(this.value, ApiError.infoOf(error));
        }
      }
    }

    /** A full disk must not hide what was read. */
    private remember(value: T): Promise<void> {
      const { owner, id } = this.source;
      return this.cache.set(owner, id, value, JSON.stringify(value).length).catch(ApiError.ignore);
    }
  }
}
