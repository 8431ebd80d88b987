namespace Gangway {
  /**
   * A `Store` for what shows where the user has been. With history off, and while a private window
   * is in use, its values are written to memory alone.
   */
  export class HistoryCache<T> {
    private readonly disk: Store<T>;

    constructor(name: string, bounds?: { entries: number; bytes: number }) {
      this.disk = new Store(name, bounds);
    }

    /** Forgets every cache, in memory and on disk. */
    static async clearAll(): Promise<void> {
      await Promise.all([MemoryCache.clear(), Store.clearCaches()]);
    }

    async get(owner: AccountRef, id = ""): Promise<T | undefined> {
      const [inMemory, mayBePrivate] = await Promise.all([
        MemoryCache.get<T>(this.disk.key(owner, id)),
        Incognito.mayBePrivate(),
      ]);
      return inMemory ?? (mayBePrivate ? this.disk.peek(owner, id) : this.disk.get(owner, id));
    }

    async set(owner: AccountRef, id: string, value: T, bytes = 0): Promise<void> {
      await this.update(owner, id, () => value, bytes);
    }

    async delete(owner: AccountRef, id = ""): Promise<void> {
      await this.update(owner, id, () => undefined);
    }

    update(
      owner: AccountRef,
      id: string,
      change: (current: T | undefined) => T | undefined,
      bytes = 0,
    ): Promise<T | undefined> {
      const key = this.disk.key(owner, id);
      return navigator.locks.request(key.join(" "), async () => {
        const [inMemory, mayReachDisk] = await Promise.all([
          MemoryCache.get<T>(key),
          Incognito.mayReachDisk(),
        ]);
        if (mayReachDisk) {
          if (inMemory !== undefined) {
            await MemoryCache.set(key, undefined);
          }
          return this.disk.update(owner, id, (onDisk) => change(inMemory ?? onDisk), bytes);
        }
        const isSignedOut = await Database.write((store) => Store.isGone(owner, store));
        const onDisk = await this.disk.peek(owner, id);
        const value = isSignedOut ? undefined : change(inMemory ?? onDisk);
        if (value === undefined && onDisk !== undefined) {
          await this.disk.delete(owner, id);
        }
        await MemoryCache.set(key, value);
        return value;
      });
    }
  }
}
