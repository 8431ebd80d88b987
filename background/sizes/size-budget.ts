namespace Gangway {
  const REQUESTS = { usual: 40, anonymousAutomatic: 20 };
  /** Left for downloads and the user's other tools. It is a third of an anonymous quota. */
  const RESERVE = 20;

  /** Counts the requests made for one folder, against a budget and the host's quota. */
  export class SizeBudget {
    private constructor(
      public spent: number,
      private readonly limit: number,
      private readonly quotaLimit: number,
    ) {}

    static async for({ spend, spent = 0 }: Sizes.Query, owner: AccountRef): Promise<SizeBudget> {
      if (spend !== "automatic") {
        return new SizeBudget(spent, spend === "asked" ? REQUESTS.usual : 0, Infinity);
      }
      const { remaining = Infinity } = await RateLimits.current(owner);
      const limit = owner.accountId ? REQUESTS.usual : REQUESTS.anonymousAutomatic;
      return new SizeBudget(spent, limit, spent + remaining - RESERVE);
    }

    get left(): number {
      return Math.max(Math.min(this.limit, this.quotaLimit) - this.spent, 0);
    }

    get isHeldByQuota(): boolean {
      return this.quotaLimit < this.limit;
    }

    /** Gives whether that many requests may be made, and if so counts them. */
    take(requests: number): boolean {
      const isAffordable = requests <= this.left;
      this.spent += isAffordable ? requests : 0;
      return isAffordable;
    }
  }
}
