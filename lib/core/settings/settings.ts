/**
 * Declares every setting, and reads them. `SettingsWriter` writes them.
 *
 * Settings are in `storage.sync`. Those that describe one computer, such as folders, are in
 * `storage.local` and override the synced value. Another version may have written a value, so each
 * is checked when it is read, and an invalid one gives the default.
 */
namespace Gangway.Settings {
  interface Single<T> {
    fallback: T;
    isValid: Shape.Check<T>;
  }

  interface Collection<Item> {
    fallback: Record<string, Item>;
    isItem: Shape.Check<Item>;
  }

  export type Field = Single<unknown> | Collection<unknown>;

  const { count, flag, listOf, mapOf, object, oneOf, optional, text } = Shape;
  const name = (value: unknown): value is string => text(value) && /^[\w.:/-]+$/.test(value);

  const word = (value: unknown): value is string => text(value) && /^(\w[\w.-]*)?$/.test(value);
  const digits = (value: unknown): value is string => text(value) && /^\d{0,5}$/.test(value);
  const root = (value: unknown): value is string =>
    text(value) && /^https?:\/\/[a-z\d.-]+(:\d+)?(\/[\w~-][\w.~-]*)*$/.test(value);

  function single<T>(isValid: Shape.Check<T>, fallback: NoInfer<T>): Single<T> {
    return { isValid, fallback };
  }

  /** Stored as one key per item, so that changes from two devices merge and no key exceeds 8 kB. */
  function collection<Item>(isItem: Shape.Check<Item>): Collection<Item> {
    return { isItem, fallback: {} };
  }

  /** These names are stored and exported, so never change one. */
  export const FIELDS = {
    // Features. One that is off shows nothing and asks for nothing, whatever its other settings say.
    featureOpenInIde: single(flag, true),
    featureSizes: single(flag, true),
    featureDownloads: single(flag, true),
    featureAsText: single(flag, true),
    featureInbox: single(flag, true),
    featureWork: single(flag, true),
    featureRuns: single(flag, true),
    featureQuickJump: single(flag, true),
    featureRepositoryInfo: single(flag, true),
    featureReviewHelpers: single(flag, true),
    featureCodeHelpers: single(flag, true),

    // Servers
    /** Self-hosted servers, by host name. Their tokens are never in settings. */
    hosts: collection(object({ provider: Providers.isProvider, root: optional(root) })),

    // IDEs
    /** Only the IDEs that the user turned on or off. The others use the catalog's default. */
    ideSwitches: single(mapOf(flag), {}),
    ideOrder: single(listOf(text), []),
    defaultIde: single(text, ""),
    openIn: single(oneOf("new-tab", "same-tab"), "new-tab"),
    smartSort: single(flag, false),
    resolveRefs: single(flag, true),
    showOpenButton: single(flag, true),
    jetBrainsProduct: single(text, "idea"),
    checkoutPattern: single(text, ""),
    /** The owners and hosts that the pattern is for, as typed. Empty for all. */
    checkoutScope: single(text, ""),
    plainPullRequestLinks: single(flag, false),
    /** By host. An empty field means the default. */
    sshHosts: collection(object({ isOn: flag, alias: word, user: word, port: digits })),
    /** By `Places.key`. An empty folder means that the repository has no clone. */
    checkouts: collection(object({ folder: text })),
    /** Set by `CodeFolders`, so that a content script knows whether to ask for a clone. */
    hasCodeFolders: single(flag, false),
    codeServerUrl: single(text, ""),
    /** A folder pattern on that server. */
    codeServerFolder: single(text, ""),
    customIdes: collection(object({ name: text, template: text })),

    // Sizes and downloads
    sizes: single(oneOf("automatic", "click", "off"), "automatic"),
    automaticSizesOnGitLab: single(flag, false),
    showDownloadControls: single(flag, true),

    // Inbox
    inboxPollMinutes: single(oneOf(1, 2, 5, 15, 30, 60), 1),
    inboxParticipating: single(flag, false),
    /** The hidden ones are stored, so that a reason or type that is added later is shown. */
    inboxHiddenReasons: single(listOf(text), []),
    inboxHiddenTypes: single(listOf(text), []),
    /** As typed. `InboxFilters` reads them. */
    inboxOnlyRepositories: single(text, ""),
    inboxHiddenRepositories: single(text, ""),
    inboxHidesBots: single(flag, false),
    inboxHidesClosed: single(flag, false),
    /** Notifications with these reasons are listed, but cause no alert. */
    inboxSilentReasons: single(listOf(text), []),
    inboxAlerts: single(flag, false),
    inboxQuietHours: single(flag, false),
    /** Local time, as `HH:MM`. */
    inboxQuietFrom: single(text, "22:00"),
    inboxQuietUntil: single(text, "08:00"),
    inboxCountInTitle: single(flag, false),
    inboxOpensFirst: single(flag, false),

    // Work
    badgeCounts: single(oneOf("unread", "your-turn"), "unread"),
    /** Each needs `inboxAlerts` too. */
    alertOnChecks: single(flag, true),
    alertOnApproval: single(flag, true),
    alertOnChangeRequest: single(flag, true),
    alertOnConflict: single(flag, true),
    alertOnQueueRemoval: single(flag, true),
    /** The Projects board for each host. Only its id, since a title may be private. */
    projectBoards: collection(object({ id: text })),

    // Quick jump
    showPalette: single(flag, true),
    showBookmarkButton: single(flag, true),
    keepHistory: single(flag, true),
    searchAsYouType: single(flag, true),
    /** By `host#id`. Until the host's id is known, that is 0 and the key is `Places.key`. */
    bookmarks: collection(
      object({
        provider: Providers.isProvider,
        host: name,
        owner: name,
        repo: name,
        id: count,
        label: text,
        position: count,
      }),
    ),

    // Page helpers
    showReviewButton: single(flag, true),
    showDiffFileButtons: single(flag, true),
    fileNavigation: single(flag, true),
    copyCommands: single(flag, true),
    goToActions: single(flag, true),
    stickyLineNumbers: single(flag, true),
    highlightOccurrences: single(flag, true),
    shortcutHelp: single(flag, true),
    /** Only those the user changed, by command id. An empty chord means no shortcut. */
    shortcuts: collection(object({ chord: text })),
  };

  type Fields = typeof FIELDS;
  export type Name = keyof Fields;
  export type Values = { [N in Name]: Fields[N]["fallback"] };

  /** In `storage.local`. It has the keys of `storage.sync`, and `null` for an item that was removed. */
  export const DEVICE_KEY = "deviceSettings";
  const PER_DEVICE: Name[] = [
    "checkoutPattern",
    "checkoutScope",
    "checkouts",
    "hasCodeFolders",
    "jetBrainsProduct",
    "codeServerUrl",
    "codeServerFolder",
  ];

  /** Such a setting starts with its synced value, and changes apply to this device only. */
  export function isPerDevice(key: string): boolean {
    return PER_DEVICE.some((name) => key.split(":")[0] === name);
  }

  export async function storedOnDevice(): Promise<Record<string, unknown>> {
    const { [DEVICE_KEY]: stored } = await chrome.storage.local.get(DEVICE_KEY);
    return Shape.isObject(stored) ? stored : {};
  }

  export function fields(): [string, Field][] {
    return Object.entries(FIELDS);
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
    const [synced, local] = await Promise.all([chrome.storage.sync.get(null), storedOnDevice()]);
    return fromStored({ ...synced, ...local });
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
