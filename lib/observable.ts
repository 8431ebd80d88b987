namespace Gangway {
  /** A value that others follow. A listener that throws doesn't stop the rest. */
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
      const tell = () => this.latest !== undefined && listener(this.latest);
      this.changes.addEventListener("change", tell, { signal });
      tell();
    }
  }
}
