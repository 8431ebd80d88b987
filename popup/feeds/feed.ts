/**
 * A value that a popup tab reads from a site. A popup is open only briefly, so a feed shows its
 * cached value at once and then refreshes it (stale-while-revalidate). If the refresh fails, the
 * old value stays and `failure` says why.
 */
namespace Gangway {
  interface FeedSource<T> {
    account: AccountRef;
    /** The value's key in the account's cache. */
    id: string;
    read(signal: AbortSignal): Promise<T>;
    /** A separate cache, for values that the popup's lists shouldn't evict. */
    cache?: HistoryCache<T>;
    /** Whether a cached value is recent enough to skip the request. */
    isFresh?(value: T): boolean;
  }

  const defaultCache = new HistoryCache<unknown>("feeds", { entries: 60, bytes: 2_000_000 });
  /** When each cached value was read from its site. */
  const updateTimes = new HistoryCache<number>("feed-times", { entries: 200, bytes: Infinity });

  export class Feed<T> extends EventTarget {
    value: T | undefined;
    failure: Api.ErrorInfo | undefined;
    /** When `value` was read. For a cached value, this is known only after a failure. */
    updatedAt: number | undefined;
    /** The latest refresh. It never rejects. */
    refreshed: Promise<void> = Promise.resolve();
    isLoading = true;
    private currentLoad = new AbortController();

    constructor(
      private readonly source: FeedSource<T>,
      private readonly signal: AbortSignal,
    ) {
      super();
      const retry = () => this.failure?.kind === "offline" && this.refresh();
      addEventListener("online", retry, { signal });
    }

    /** Shows what is cached at once, and sends the request after `typingPaused`. */
    start(typingPaused?: Promise<void>): Promise<void> {
      this.refreshed = this.showCachedThenLoad(typingPaused);
      return this.refreshed;
    }

    /** Cancels any refresh that is still running. */
    refresh(): Promise<void> {
      this.refreshed = this.load();
      return this.refreshed;
    }

    onChange(listener: () => void, signal = this.signal): void {
      this.addEventListener("change", listener, { signal });
    }

    /** Shows `value` without caching it. */
    show(value: T | undefined, failure?: Api.ErrorInfo): void {
      this.value = value;
      this.failure = failure;
      this.dispatchEvent(new Event("change"));
    }

    /** Shows and caches a value that arrived without a refresh. A failure stays until the next one. */
    replace(value: T): void {
      this.show(value, this.failure);
      if (!this.isLoading) {
        this.saveToCache(value);
      }
    }

    private get cache(): HistoryCache<T> {
      return this.source.cache ?? (defaultCache as HistoryCache<T>);
    }

    private async showCachedThenLoad(typingPaused?: Promise<void>): Promise<void> {
      const { account, id, isFresh } = this.source;
      const cached = await this.cache.get(account, id).catch(ApiError.ignore);
      const isDone = cached !== undefined && isFresh?.(cached);
      this.isLoading &&= !isDone;
      this.show(this.value ?? cached);
      if (!isDone) {
        await typingPaused;
        await this.load();
      }
    }

    private async load(): Promise<void> {
      this.currentLoad.abort();
      this.currentLoad = new AbortController();
      const signal = AbortSignal.any([this.signal, this.currentLoad.signal]);
      this.isLoading = true;
      this.show(this.value, this.failure);
      try {
        const value = await this.source.read(signal);
        this.updatedAt = Date.now();
        await this.saveToCache(value);
        signal.throwIfAborted();
        this.isLoading = false;
        this.show(value);
      } catch (error) {
        if (this.value !== undefined && !signal.aborted) {
          const { account, id } = this.source;
          this.updatedAt ??= await updateTimes.get(account, id).catch(ApiError.ignore);
        }
        if (!signal.aborted) {
          this.isLoading = false;
          this.show(this.value, ApiError.infoOf(error));
        }
      }
    }

    /** Ignores errors such as a full disk, because the value can still be shown. */
    private async saveToCache(value: T): Promise<void> {
      const { account, id } = this.source;
      await Promise.all([
        this.cache.set(account, id, value, JSON.stringify(value).length),
        this.updatedAt && updateTimes.set(account, id, this.updatedAt),
      ]).catch(ApiError.ignore);
    }
  }
}
