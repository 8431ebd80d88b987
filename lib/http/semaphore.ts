namespace Gangway {
  /** Lets a bounded number of jobs run at once, in the order they came. */
  export class Semaphore {
    private running = 0;
    private readonly waiting: (() => void)[] = [];

    constructor(private readonly width: number) {}

    async run<T>(job: () => Promise<T>): Promise<T> {
      if (this.running < this.width) {
        this.running += 1;
      } else {
        await new Promise<void>((resolve) => this.waiting.push(resolve));
      }
      try {
        return await job();
      } finally {
        const next = this.waiting.shift();
        if (next) {
          next();
        } else {
          this.running -= 1;
        }
      }
    }
  }
}
