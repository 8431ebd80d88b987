/**
 * Opens and upgrades the extension's IndexedDB database, and wraps its requests in promises.
 *
 * Tokens, and anything that was read with a token, are stored here. Content scripts can read
 * `storage.local`, but they can't open this database.
 */
namespace Gangway.Database {
  export type StoreName = "accounts" | "values" | "usage";
  export type Stores = (name: StoreName) => IDBObjectStore;

  const NAME = "gangway";
  const VERSION = 2;
  let opening: Promise<IDBDatabase> | undefined;

  export function result<T>(request: IDBRequest<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  }

  export async function read<T>(name: StoreName, query: (store: IDBObjectStore) => IDBRequest) {
    const store = (await open()).transaction(name).objectStore(name);
    return result<T>(query(store));
  }

  /** Runs `work` in one transaction over all stores, and resolves once that is committed. */
  export async function write<T>(work: (store: Stores) => T | Promise<T>): Promise<T> {
    const transaction = (await open()).transaction(["accounts", "values", "usage"], "readwrite");
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const [value] = await Promise.all([work((name) => transaction.objectStore(name)), committed]);
    return value;
  }

  /** Every array key that begins with `parts`. An array sorts after any string or number. */
  export function startingWith(...parts: string[]): IDBKeyRange {
    return IDBKeyRange.bound(parts, [...parts, []]);
  }

  function open(): Promise<IDBDatabase> {
    opening ??= connect();
    return opening;
  }

  function createVersion1(database: IDBDatabase): void {
    database.createObjectStore("accounts", { keyPath: "host" });
    database.createObjectStore("values");
    // Sizes are stored separately, so that eviction doesn't have to load the values.
    const usage = database.createObjectStore("usage", { keyPath: "key" });
    usage.createIndex("byAge", ["name", "usedAt"]);
  }

  /**
   * Keys accounts by their id, the field `session`, so that a host can have several. It runs in the
   * upgrade's transaction, so a failure leaves version 1 intact.
   */
  function upgradeToVersion2(upgrade: IDBTransaction): void {
    const reading = upgrade.objectStore("accounts").getAll();
    reading.onsuccess = () => {
      upgrade.db.deleteObjectStore("accounts");
      const accounts = upgrade.db.createObjectStore("accounts", { keyPath: "session" });
      for (const account of reading.result) {
        accounts.put({ ...account, rank: 0, pinnedOwners: [] });
      }
    };
  }

  async function connect(): Promise<IDBDatabase> {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = ({ oldVersion }) => {
      if (oldVersion < 1) {
        createVersion1(request.result);
      }
      if (oldVersion < 2 && request.transaction) {
        upgradeToVersion2(request.transaction);
      }
    };
    const forget = () => {
      opening = undefined;
    };
    request.addEventListener("error", forget);
    const database = await result(request);
    database.onclose = forget;
    database.onversionchange = () => {
      database.close();
      forget();
    };
    return database;
  }
}
