/** Reads settings from `storage.sync`. `SettingsWriter` writes them. */
namespace Gangway.Settings {
  type Fields = typeof SettingFields;
  export type Name = keyof Fields;
  export type Values = { [N in Name]: Fields[N]["fallback"] };

  export function fields(): [string, SettingFields.Field][] {
    return Object.entries(SettingFields);
  }

  /** A single setting is stored under its name, a collection's item under `name:id`. */
  export function fromStored(stored: Record<string, unknown>): Values {
    const values: Record<string, unknown> = {};
    for (const [name, field] of fields()) {
      if ("isValid" in field) {
        values[name] = field.isValid(stored[name]) ? stored[name] : field.fallback;
        continue;
      }
      const items = Object.entries(stored)
        .filter(([key, item]) => key.startsWith(`${name}:`) && field.isItem(item))
        .map(([key, item]) => [key.slice(name.length + 1), item]);
      values[name] = Object.fromEntries(items);
    }
    return values as Values;
  }

  export async function load(): Promise<Values> {
    return fromStored(await chrome.storage.sync.get(null));
  }

  /** Calls `listener` after each change, from any surface or device. */
  export function onChange(listener: (settings: Values) => void): void {
    chrome.storage.sync.onChanged.addListener(() => load().then(listener));
  }

  /** Calls `listener` with the current settings, and again after each change. */
  export async function watch(listener: (settings: Values) => void): Promise<void> {
    onChange(listener);
    listener(await load());
  }
}
