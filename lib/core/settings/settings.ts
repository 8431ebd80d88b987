/** Reads settings from `storage.sync`, under those of this device. `SettingsWriter` writes them. */
namespace Gangway.Settings {
  type Fields = typeof SettingFields;
  export type Name = keyof Fields;
  export type Values = { [N in Name]: Fields[N]["fallback"] };

  /** In `storage.local`. It has the keys of `storage.sync`, and `null` for an item that was removed. */
  export const DEVICE_KEY = "deviceSettings";
  const OF_DEVICE: Name[] = ["checkoutPattern", "checkoutScope", "checkouts", "jetBrainsProduct"];

  /** Such a setting starts from its synced value, but is changed on this device alone. */
  export function isOfDevice(key: string): boolean {
    return OF_DEVICE.some((name) => key.split(":")[0] === name);
  }

  export async function storedOnDevice(): Promise<Record<string, unknown>> {
    const { [DEVICE_KEY]: stored } = await chrome.storage.local.get(DEVICE_KEY);
    return Shape.isObject(stored) ? stored : {};
  }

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
    const [synced, own] = await Promise.all([chrome.storage.sync.get(null), storedOnDevice()]);
    return fromStored({ ...synced, ...own });
  }

  /** Calls `listener` after each change, from any surface or device. */
  export function onChange(listener: (settings: Values) => void): void {
    chrome.storage.sync.onChanged.addListener(() => load().then(listener));
    chrome.storage.local.onChanged.addListener(
      (changes) => DEVICE_KEY in changes && load().then(listener),
    );
  }

  /** Calls `listener` with the current settings, and again after each change. */
  export async function watch(listener: (settings: Values) => void): Promise<void> {
    onChange(listener);
    listener(await load());
  }
}
