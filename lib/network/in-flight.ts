namespace Gangway {
  interface Flight<T> {
    result: Promise<T>;
    controller: AbortController;
    passengers: number;
  }

  /** Merges identical jobs that overlap. A job is cancelled only when all its callers are gone. */
  export class InFlight<T> {
    private readonly flights = new Map<string, Flight<T>>();

    async join(key: string, job: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal) {
      signal?.throwIfAborted();
      const flight = this.flights.get(key) ?? this.start(key, job);
      const left = new AbortController();
      flight.passengers += 1;
      try {
        return await new Promise<T>((resolve, reject) => {
          signal?.addEventListener("abort", () => reject(signal.reason), { signal: left.signal });
          flight.result.then(resolve, reject);
        });
      } finally {
        left.abort();
        flight.passengers -= 1;
        if (flight.passengers === 0) {
          this.land(key, flight);
          flight.controller.abort();
        }
      }
    }

    /** Later callers start afresh; those already waiting keep their jobs. */
    closeBoarding(): void {
      this.flights.clear();
    }

    private start(key: string, job: (signal: AbortSignal) => Promise<T>): Flight<T> {
      const controller = new AbortController();
      const result = job(controller.signal).finally(() => this.land(key, flight));
      const flight: Flight<T> = { result, controller, passengers: 0 };
      this.flights.set(key, flight);
      return flight;
    }

    private land(key: string, flight: Flight<T>): void {
      if (this.flights.get(key) === flight) {
        this.flights.delete(key);
      }
    }
  }
}
