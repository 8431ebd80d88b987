/**
 * A cache in `storage.session`. It never reaches the disk, survives a restart of the worker, and is
 * lost when the browser closes. The oldest values are dropped when it is full.
 */
namespace Gangway.MemoryCache {
  /** The browser allows 10 MB in all, and drafts need some of it. */
  const MAX_BYTES = 8_000_000;
  const MAX_ENTRIES = 500;
  /** Lists the values' keys and sizes, the latest written first. */
  const INDEX = "values";

  type Index = { key: string[]; bytes: number }[];

  export async function get<T>(key: string[]): Promise<T | undefined> {
    const name = storageKey(key);
    const { [name]: text } = await chrome.storage.session.get(name);
    return Shape.text(text) ? JSON.parse(text, fromJson) : undefined;
  }

  /** `undefined` deletes the value. One that is too large by itself isn't kept. */
  export function set(key: string[], value: unknown): Promise<void> {
    const text = JSON.stringify(value, toJson) ?? "";
    // Chromium counts UTF-8 bytes. The key is stored twice: with the value and in the index.
    const bytes = new Blob([text, storageKey(key), storageKey(key)]).size;
    const isKept = value !== undefined && bytes <= MAX_BYTES;
    return navigator.locks.request(INDEX, async () => {
      let total = isKept ? bytes : 0;
      const others = await keepOnly((other, position) => {
        const isReplaced = storageKey(other.key) === storageKey(key);
        total += isReplaced ? 0 : other.bytes;
        return !isReplaced && total <= MAX_BYTES && position < MAX_ENTRIES;
      });
      if (isKept) {
        await chrome.storage.session.set({
          [storageKey(key)]: text,
          [INDEX]: [{ key, bytes }, ...others],
        });
      }
    });
  }

  /** Removes the values whose keys begin with `prefix`. Without a prefix it removes all. */
  export async function clear(...prefix: string[]): Promise<void> {
    await navigator.locks.request(INDEX, () =>
      keepOnly(({ key }) => prefix.some((part, index) => key[index] !== part)),
    );
  }

  async function keepOnly(
    isKept: (entry: Index[number], position: number) => boolean,
  ): Promise<Index> {
    const { [INDEX]: index = [] } = await chrome.storage.session.get<{ [INDEX]?: Index }>(INDEX);
    const { true: kept = [], false: dropped = [] } = Object.groupBy(index, (entry, position) =>
      String(isKept(entry, position)),
    );
    if (dropped.length > 0) {
      await chrome.storage.session.remove(dropped.map(({ key }) => storageKey(key)));
      await chrome.storage.session.set({ [INDEX]: kept });
    }
    return kept;
  }

  function storageKey(key: string[]): string {
    return `value:${JSON.stringify(key)}`;
  }

  /** Values may hold maps, sets and `Infinity`, which IndexedDB can store but JSON cannot. */
  function toJson(_: string, value: unknown): unknown {
    if (value instanceof Map) {
      return { $map: [...value] };
    }
    if (value instanceof Set) {
      return { $set: [...value] };
    }
    return value === Infinity ? { $infinity: true } : value;
  }

  function fromJson(_: string, value: unknown): unknown {
    if (!Shape.isObject(value)) {
      return value;
    }
    if (Array.isArray(value.$map)) {
      return new Map(value.$map);
    }
    if (Array.isArray(value.$set)) {
      return new Set(value.$set);
    }
    return value.$infinity ? Infinity : value;
  }
}
