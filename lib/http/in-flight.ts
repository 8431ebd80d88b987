namespace Gangway {
  interface Pending<T> {
    result: Promise<T>;
    controller: AbortController;
    callers: number;
  }

  /**
   * Lets concurrent callers with the same key share one job. It is aborted when the last one
   * cancels.
   */
  export class InFlight<T> {
    private readonly pending = new Map<string, Pending<T>>();

    async join(key: string, job: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal) {
      signal?.throwIfAborted();
      const entry = this.pending.get(key) ?? this.start(key, job);
      const finished = new AbortController();
      entry.callers += 1;
      try {
        return await new Promise<T>((resolve, reject) => {
          signal?.addEventListener("abort", () => reject(signal.reason), {
            signal: finished.signal,
          });
          entry.result.then(resolve, reject);
        });
      } finally {
        finished.abort();
        entry.callers -= 1;
        if (entry.callers === 0) {
          this.remove(key, entry);
          entry.controller.abort();
        }
      }
    }

    /** Makes later callers start new jobs. Callers that are already waiting keep theirs. */
    invalidate(): void {
      this.pending.clear();
    }

    private start(key: string, job: (signal: AbortSignal) => Promise<T>): Pending<T> {
      const controller = new AbortController();
      const result = job(controller.signal).finally(() => this.remove(key, entry));
      const entry: Pending<T> = { result, controller, callers: 0 };
      this.pending.set(key, entry);
      return entry;
    }

    private remove(key: string, entry: Pending<T>): void {
      if (this.pending.get(key) === entry) {
        this.pending.delete(key);
      }
    }
  }
}
