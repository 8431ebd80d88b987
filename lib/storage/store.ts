namespace Gangway {
  interface Usage {
    key: string[];
    name: string;
    bytes: number;
    usedAt: number;
  }

  /**
   * Values that belong to one sign-in on one host, and are erased with it. Take the owner before
   * asking the host: a write for an owner who has since signed out is dropped.
   */
  export class Store<T> {
    /** With `bounds` it is a cache, which drops the least recently used values beyond them. */
    constructor(
      private readonly name: string,
      private readonly bounds?: { entries: number; bytes: number },
    ) {}

    /** Empties every store that has bounds. */
    static clearCaches(): Promise<void> {
      return Database.write(async (store) => {
        for (const key of await Database.result(store("usage").getAllKeys())) {
          store("values").delete(key);
        }
        store("usage").clear();
      });
    }

    static async isGone({ accountId }: AccountRef, store: Database.Stores): Promise<boolean> {
      return accountId !== "" && (await Database.result(store("accounts").count(accountId))) === 0;
    }

    /** Reads without noting the use. */
    peek(owner: AccountRef, id = ""): Promise<T | undefined> {
      return Database.read("values", (values) => values.get(this.key(owner, id)));
    }

    async get(owner: AccountRef, id = ""): Promise<T | undefined> {
      const value = await this.peek(owner, id);
      if (value !== undefined && this.bounds) {
        // Losing this write only makes the value look older.
        this.touch(this.key(owner, id)).catch(ApiError.ignore);
      }
      return value;
    }

    all(owner: AccountRef): Promise<T[]> {
      const range = Database.startingWith(owner.host, owner.accountId, this.name);
      return Database.read("values", (values) => values.getAll(range));
    }

    /** `bytes` is the value's rough size, for a cache's bounds. */
    async set(owner: AccountRef, id: string, value: T, bytes = 0): Promise<void> {
      await this.update(owner, id, () => value, bytes);
    }

    /** Changes a value in one transaction. Returning `undefined` deletes it. */
    update(
      owner: AccountRef,
      id: string,
      change: (current: T | undefined) => T | undefined,
      bytes = 0,
    ): Promise<T | undefined> {
      const key = this.key(owner, id);
      return Database.write(async (store) => {
        if (await Store.isGone(owner, store)) {
          return undefined;
        }
        const value = change(await Database.result(store("values").get(key)));
        if (value === undefined || bytes > (this.bounds?.bytes ?? Infinity)) {
          store("values").delete(key);
          store("usage").delete(key);
          return undefined;
        }
        store("values").put(value, key);
        if (this.bounds) {
          store("usage").put({ key, name: this.name, bytes, usedAt: Date.now() } satisfies Usage);
          await this.evict(store("values"), store("usage"), this.bounds);
        }
        return value;
      });
    }

    async delete(owner: AccountRef, id = ""): Promise<void> {
      await this.update(owner, id, () => undefined);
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
      bounds: { entries: number; bytes: number },
    ): Promise<void> {
      const request = usage.index("byAge").getAll(Database.startingWith(this.name));
      const newestFirst = (await Database.result<Usage[]>(request)).reverse();
      let total = 0;
      for (const [index, { key, bytes }] of newestFirst.entries()) {
        total += bytes;
        if (index >= bounds.entries || total > bounds.bytes) {
          values.delete(key);
          usage.delete(key);
        }
      }
    }
  }
}
