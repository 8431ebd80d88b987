/** Writes settings to `storage.sync` or to this device's storage, and explains quota errors. */
namespace Gangway.SettingsWriter {
  /** Raise it, and add a migration, when the meaning of a stored value changes. */
  export const VERSION = 1;

  type Fields = typeof Settings.FIELDS;
  export type CollectionName = {
    [N in Settings.Name]: Fields[N] extends { isItem: unknown } ? N : never;
  }[Settings.Name];
  export type SingleName = Exclude<Settings.Name, CollectionName>;

  export function set(values: Partial<Pick<Settings.Values, SingleName>>): Promise<void> {
    return store(values);
  }

  /** Adds or replaces items, all or none. */
  export function setItems<Name extends CollectionName>(name: Name, items: Settings.Values[Name]) {
    return store(itemEntries(name, items));
  }

  export function removeItem(name: CollectionName, id: string): Promise<void> {
    const key = `${name}:${id}`;
    return Settings.isPerDevice(key)
      ? store({ [key]: null })
      : withReadableError(chrome.storage.sync.remove(key));
  }

  export function itemEntries(name: string, items: object): Record<string, unknown> {
    return Object.fromEntries(Object.entries(items).map(([id, item]) => [`${name}:${id}`, item]));
  }

  /**
   * Writes the synced entries first and in one call, so that a full quota changes nothing at all.
   */
  export async function store(entries: Record<string, unknown>): Promise<void> {
    const { synced, local } = Object.groupBy(Object.entries(entries), ([key]) =>
      Settings.isPerDevice(key) ? "local" : "synced",
    );
    if (synced) {
      await withReadableError(
        chrome.storage.sync.set({ ...Object.fromEntries(synced), version: VERSION }),
      );
    }
    if (local) {
      const merged = { ...(await Settings.storedOnDevice()), ...Object.fromEntries(local) };
      await withReadableError(chrome.storage.local.set({ [Settings.DEVICE_KEY]: merged }));
    }
  }

  async function withReadableError(writing: Promise<void>): Promise<void> {
    try {
      await writing;
    } catch (error) {
      throw Failures.browser(`Not saved: ${reason((error as Error).message)} Nothing was changed.`);
    }
  }

  function reason(message: string): string {
    if (/WRITE_OPERATIONS/i.test(message)) {
      return "the browser limits how often synced settings change. Try again in a minute.";
    }
    if (/PER_?ITEM/i.test(message)) {
      return "one entry is over the browser's limit of 8 kB.";
    }
    return /quota|MAX_?ITEMS/i.test(message)
      ? "the browser's sync storage is full (100 kB or 512 entries). Remove some custom IDEs or bookmarks."
      : message;
  }
}
