namespace Gangway {
  /**
   * A `Store` for data that reveals which repositories the user has visited.
   *
   * While history is turned off, or once a private window has been used, new values go to
   * `MemoryCache` and not to the disk. Reads look in both places.
   */
  export class HistoryCache<T> {
    private readonly disk: Store<T>;

    constructor(name: string, limits?: { entries: number; bytes: number }) {
      this.disk = new Store(name, limits);
    }

    /** Forgets every cache, in memory and on disk. */
    static async clearAll(): Promise<void> {
      await Promise.all([MemoryCache.clear(), Store.clearCaches()]);
    }

    async get(account: AccountRef, id = ""): Promise<T | undefined> {
      const [inMemory, mayBePrivate] = await Promise.all([
        MemoryCache.get<T>(this.disk.key(account, id)),
        Incognito.mayBePrivate(),
      ]);
      return inMemory ?? (mayBePrivate ? this.disk.peek(account, id) : this.disk.get(account, id));
    }

    async set(account: AccountRef, id: string, value: T, bytes = 0): Promise<void> {
      await this.update(account, id, () => value, bytes);
    }

    async delete(account: AccountRef, id = ""): Promise<void> {
      await this.update(account, id, () => undefined);
    }

    update(
      account: AccountRef,
      id: string,
      change: (current: T | undefined) => T | undefined,
      bytes = 0,
    ): Promise<T | undefined> {
      const key = this.disk.key(account, id);
      return navigator.locks.request(key.join(" "), async () => {
        const [inMemory, mayWriteToDisk] = await Promise.all([
          MemoryCache.get<T>(key),
          Incognito.mayWriteToDisk(),
        ]);
        if (mayWriteToDisk) {
          if (inMemory !== undefined) {
            await MemoryCache.set(key, undefined);
          }
          return this.disk.update(account, id, (onDisk) => change(inMemory ?? onDisk), bytes);
        }
        const isDisconnected = await Database.write((store) =>
          Store.isDisconnected(account, store),
        );
        const onDisk = await this.disk.peek(account, id);
        const value = isDisconnected ? undefined : change(inMemory ?? onDisk);
        if (value === undefined && onDisk !== undefined) {
          await this.disk.delete(account, id);
        }
        await MemoryCache.set(key, value);
        return value;
      });
    }
  }
}
