namespace Gangway {
  interface Usage {
    key: string[];
    name: string;
    bytes: number;
    usedAt: number;
  }

  /**
   * A key-value store in IndexedDB. Each value belongs to one account, and is erased with it.
   *
   * A write for an account that has been disconnected is dropped. So choose the account before you
   * send a request, and store the reply under that same account.
   */
  export class Store<T> {
    /**
     * With `limits` it is a cache, and drops the least recently used values to stay within them.
     */
    constructor(
      private readonly name: string,
      private readonly limits?: { entries: number; bytes: number },
    ) {}

    /** Empties every store that is a cache. */
    static clearCaches(): Promise<void> {
      return Database.write(async (store) => {
        for (const key of await Database.result(store("usage").getAllKeys())) {
          store("values").delete(key);
        }
        store("usage").clear();
      });
    }

    static async isDisconnected(
      { accountId }: AccountRef,
      store: Database.Stores,
    ): Promise<boolean> {
      return accountId !== "" && (await Database.result(store("accounts").count(accountId))) === 0;
    }

    /** Reads a value without updating its time of last use, and so without writing to disk. */
    peek(account: AccountRef, id = ""): Promise<T | undefined> {
      return Database.read("values", (values) => values.get(this.key(account, id)));
    }

    async get(account: AccountRef, id = ""): Promise<T | undefined> {
      const value = await this.peek(account, id);
      if (value !== undefined && this.limits) {
        // Losing this write only makes the value look older.
        this.touch(this.key(account, id)).catch(ApiError.ignore);
      }
      return value;
    }

    all(account: AccountRef): Promise<T[]> {
      const range = Database.startingWith(account.host, account.accountId, this.name);
      return Database.read("values", (values) => values.getAll(range));
    }

    /** `bytes` is the value's approximate size, which counts toward a cache's limits. */
    async set(account: AccountRef, id: string, value: T, bytes = 0): Promise<void> {
      await this.update(account, id, () => value, bytes);
    }

    /** Changes a value in one transaction. Returning `undefined` deletes it. */
    update(
      account: AccountRef,
      id: string,
      change: (current: T | undefined) => T | undefined,
      bytes = 0,
    ): Promise<T | undefined> {
      const key = this.key(account, id);
      return Database.write(async (store) => {
        if (await Store.isDisconnected(account, store)) {
          return undefined;
        }
        const value = change(await Database.result(store("values").get(key)));
        if (value === undefined || bytes > (this.limits?.bytes ?? Infinity)) {
          store("values").delete(key);
          store("usage").delete(key);
          return undefined;
        }
        store("values").put(value, key);
        if (this.limits) {
          store("usage").put({ key, name: this.name, bytes, usedAt: Date.now() } satisfies Usage);
          await this.evict(store("values"), store("usage"), this.limits);
        }
        return value;
      });
    }

    async delete(account: AccountRef, id = ""): Promise<void> {
      await this.update(account, id, () => undefined);
    }

    key({ host, accountId }: AccountRef, id: string): string[] {
      return [host, accountId, this.name, id];
    }

    private touch(key: string[]): Promise<void> {
      return Database.write(async (store) => {
        const usage = await Database.result<Usage | undefined>(store("usage").get(key));
        if (usage) {
          store("usage").put({ ...usage, usedAt: Date.now() });
        }
      });
    }

    private async evict(
      values: IDBObjectStore,
      usage: IDBObjectStore,
      limits: { entries: number; bytes: number },
    ): Promise<void> {
      const request = usage.index("byAge").getAll(Database.startingWith(this.name));
      const newestFirst = (await Database.result<Usage[]>(request)).reverse();
      let total = 0;
      for (const [index, { key, bytes }] of newestFirst.entries()) {
        total += bytes;
        if (index >= limits.entries || total > limits.bytes) {
          values.delete(key);
          usage.delete(key);
        }
      }
    }
  }
}
