namespace Gangway {
  /**
   * A value that notifies listeners when it is set. A listener that throws doesn't stop the others.
   */
  export class Observable<T> {
    private readonly changes = new EventTarget();
    private latest: T | undefined;

    /** `undefined` until it is first set. */
    get value(): T | undefined {
      return this.latest;
    }

    set(value: T): void {
      this.latest = value;
      this.changes.dispatchEvent(new Event("change"));
    }

    /** Calls `listener` with the value, if there is one, and after each change until `signal` aborts. */
    watch(listener: (value: T) => void, signal?: AbortSignal): void {
      const notify = () => this.latest !== undefined && listener(this.latest);
      this.changes.addEventListener("change", notify, { signal });
      notify();
    }
  }
}
