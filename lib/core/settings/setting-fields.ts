/** The schema of settings. These names are stored and exported: never change one. */
namespace Gangway.SettingFields {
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

  /** Stored one key per item, so that two devices merge and no key nears the 8 kB limit. */
  function collection<Item>(isItem: Shape.Check<Item>): Collection<Item> {
    return { isItem, fallback: {} };
  }

  // Servers
  /** Self-hosted servers, by host name. Their tokens are never in settings. */
  export const hosts = collection(
    object({ provider: oneOf("github", "gitlab"), root: optional(root) }),
  );

  // IDEs
  /** Only the targets the user switched; the others follow the catalog. */
  export const ideSwitches = single(mapOf(flag), {});
  export const ideOrder = single(listOf(text), []);
  export const defaultIde = single(text, "");
  export const openIn = single(oneOf("new-tab", "same-tab"), "new-tab");
  export const smartSort = single(flag, false);
  export const resolveRefs = single(flag, true);
  export const showOpenButton = single(flag, true);
  export const jetBrainsProduct = single(text, "idea");
  export const checkoutPattern = single(text, "");
  /** The owners and hosts that the pattern is for, as typed. Empty for all. */
  export const checkoutScope = single(text, "");
  export const plainPullRequestLinks = single(flag, false);
  /** By host. An empty part is the usual one. */
  export const sshHosts = collection(object({ isOn: flag, alias: word, user: word, port: digits }));
  /** By `Places.key`. An empty folder means that the repository isn't checked out. */
  export const checkouts = collection(object({ folder: text }));
  export const customIdes = collection(object({ name: text, template: text }));

  // Sizes and downloads
  export const sizes = single(oneOf("automatic", "click", "off"), "automatic");
  export const automaticSizesOnGitLab = single(flag, false);
  export const showDownloadControls = single(flag, true);

  // Inbox
  export const inboxPollMinutes = single(oneOf(1, 2, 5, 15, 30, 60), 1);
  export const inboxParticipating = single(flag, false);
  /** What is hidden is stored, so that a reason or type added later is shown. */
  export const inboxHiddenReasons = single(listOf(text), []);
  export const inboxHiddenTypes = single(listOf(text), []);
  /** As typed. `RepositoryPatterns` reads them. */
  export const inboxOnlyRepositories = single(text, "");
  export const inboxHiddenRepositories = single(text, "");
  export const inboxHidesBots = single(flag, false);
  export const inboxHidesClosed = single(flag, false);
  /** Listed, but raising no alert. */
  export const inboxSilentReasons = single(listOf(text), []);
  export const inboxAlerts = single(flag, false);
  export const inboxQuietHours = single(flag, false);
  /** Local time, as `HH:MM`. */
  export const inboxQuietFrom = single(text, "22:00");
  export const inboxQuietUntil = single(text, "08:00");
  export const inboxCountInTitle = single(flag, false);
  export const inboxOpensFirst = single(flag, false);

  // Work
  export const badgeCounts = single(oneOf("unread", "your-turn"), "unread");
  /** Each needs `inboxAlerts` too. */
  export const alertOnChecks = single(flag, true);
  export const alertOnApproval = single(flag, true);
  export const alertOnChangeRequest = single(flag, true);
  export const alertOnConflict = single(flag, true);
  /** The Projects board for each host. Only its id, since a title may be private. */
  export const projectBoards = collection(object({ id: text }));

  // Quick jump
  export const showPalette = single(flag, true);
  export const showBookmarkButton = single(flag, true);
  export const keepHistory = single(flag, true);
  export const searchAsYouType = single(flag, true);
  /** By `host#id`. Until the host's id is known, that is 0 and the key is `Places.key`. */
  export const bookmarks = collection(
    object({
      provider: oneOf("github", "gitlab"),
      host: name,
      owner: name,
      repo: name,
      id: count,
      label: text,
      position: count,
    }),
  );

  // Page helpers
  export const showReviewButton = single(flag, true);
  export const showDiffFileButtons = single(flag, true);
  export const fileNavigation = single(flag, true);
  export const copyCommands = single(flag, true);
  export const goToActions = single(flag, true);
  export const stickyLineNumbers = single(flag, true);
  export const highlightOccurrences = single(flag, true);
  export const shortcutHelp = single(flag, true);
  /** Only those the user changed, by command id. An empty chord means no shortcut. */
  export const shortcuts = collection(object({ chord: text }));
}
