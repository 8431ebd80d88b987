namespace Gangway.SettingsWriter {
  /** Raised, with a migration, when a stored value changes its meaning. */
  export const VERSION = 1;

  type Fields = typeof SettingFields;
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
    return explained(chrome.storage.sync.remove(`${name}:${id}`));
  }

  export function itemEntries(name: string, items: object): Record<string, unknown> {
    return Object.fromEntries(Object.entries(items).map(([id, item]) => [`${name}:${id}`, item]));
  }

  /** One write, so that a full quota refuses all of it and leaves what was stored. */
  export function store(entries: Record<string, unknown>): Promise<void> {
    return explained(chrome.storage.sync.set({ ...entries, version: VERSION }));
  }

  async function explained(writing: Promise<void>): Promise<void> {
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
