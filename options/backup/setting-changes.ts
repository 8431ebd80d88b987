/** Says in words what an import would change, so that the user can decide before it is stored. */
namespace Gangway.SettingChanges {
  export interface Change {
    label: string;
    /** Missing for an item that is new. */
    before?: string;
    after: string;
  }

  /** Each is complete without the heading that stands above its control in Settings. */
  const LABELS: Record<Exclude<Settings.Name, FeatureList.Name>, string> = {
    hosts: "Server",
    ideSwitches: "Shown in menus",
    ideOrder: "Order of the IDEs",
    defaultIde: "Default IDE",
    openIn: "Open web IDEs in",
    smartSort: "Smart sort",
    resolveRefs: "Look up branch names with slashes",
    showOpenButton: "Show the Open in IDE button in pages",
    jetBrainsProduct: "JetBrains product",
    checkoutPattern: "Folder pattern",
    checkoutScope: "Owners or sites for the folder pattern",
    plainPullRequestLinks: "Open pull requests in VS Code without its extension",
    sshHosts: "Clone over SSH",
    checkouts: "Folder of a clone",
    hasCodeFolders: "Look for clones in my code folders",
    codeServerUrl: "Address of your VS Code server",
    codeServerFolder: "Folder on your VS Code server",
    customIdes: "Custom IDE",
    sizes: "Show sizes in file lists",
    automaticSizesOnGitLab: "Automatic sizes on GitLab too",
    showDownloadControls: "Show download controls in pages",
    inboxPollMinutes: "Minutes between checks for notifications",
    inboxParticipating: "Only notifications that involve me",
    inboxHiddenReasons: "Reasons that the inbox hides",
    inboxHiddenTypes: "Types that the inbox hides",
    inboxOnlyRepositories: "Only these repositories in the inbox",
    inboxHiddenRepositories: "Never these repositories in the inbox",
    inboxHidesBots: "Hide items from bots",
    inboxHidesClosed: "Hide merged or closed items",
    inboxSilentReasons: "Reasons that cause no alert",
    inboxAlerts: "Show desktop alerts",
    inboxQuietHours: "Quiet hours",
    inboxQuietFrom: "Start of quiet hours",
    inboxQuietUntil: "End of quiet hours",
    inboxCountInTitle: "Show the unread count in the tab's title",
    inboxOpensFirst: "Open the popup on the inbox",
    badgeCounts: "The badge counts",
    alertOnChecks: "Alert when checks end",
    alertOnApproval: "Alert on an approval",
    alertOnChangeRequest: "Alert when changes are requested",
    alertOnConflict: "Alert on a new conflict",
    alertOnQueueRemoval: "Alert on removal from a merge queue",
    projectBoards: "Project board",
    showPalette: "Quick jump in pages",
    showBookmarkButton: "Bookmark button on a repository's page",
    keepHistory: "Remember the repositories I visit",
    searchAsYouType: "Search GitHub as I type",
    bookmarks: "Bookmark",
    showReviewButton: "Review button on pull requests",
    showDiffFileButtons: "IDE button on each changed file",
    fileNavigation: "Next and previous file",
    copyCommands: "Copy commands",
    goToActions: "Go to Actions",
    stickyLineNumbers: "Keep line numbers in view",
    highlightOccurrences: "Highlight occurrences",
    shortcutHelp: "Shortcut help",
    shortcuts: "Shortcut",
  };

  const CHOICE_LABELS = new Map([
    ["openIn new-tab", "A new tab"],
    ["openIn same-tab", "The same tab"],
    ["sizes automatic", "Automatic"],
    ["sizes click", "On click"],
    ["sizes off", "Off"],
    ["badgeCounts unread", "Unread notifications"],
    ["badgeCounts your-turn", "Pull requests that wait for me"],
  ]);

  type Values = Settings.Values;

  /** For each list, an item's name and its value in words. */
  const ITEM_LABELS: {
    [Name in SettingsWriter.CollectionName]: (
      id: string,
      item: Values[Name][string],
    ) => [name: string, value: string];
  } = {
    hosts: (id, { provider, root }) => [id, `${Providers.ALL[provider].name} at ${root ?? id}`],
    sshHosts: (id, { isOn, alias, user, port }) => [
      id,
      [isOn ? "On" : "Off", alias, user, port].filter(Boolean).join(", "),
    ],
    checkouts: (id, { folder }) => [id, folder || "No clone"],
    customIdes: (_, { name, template }) => [name, template],
    projectBoards: (host, { id }) => [host, id],
    bookmarks: (_, bookmark) => [
      Places.project(bookmark),
      `${bookmark.label || "No name"}, at position ${bookmark.position + 1}`,
    ],
    shortcuts(id, { chord }) {
      const command = Shortcuts.IDS.find((one) => one === id);
      return [command ? Shortcuts.ALL[command].title : id, Shortcuts.label(chord) || "None"];
    },
  };

  /** `entries` is what `SettingsFile.read` gives. Settings that it doesn't name stay as they are. */
  export function of(current: Values, entries: Record<string, unknown>): Change[] {
    const imported = Settings.fromStored(entries);
    const next = { ...imported, customIdes: { ...current.customIdes, ...imported.customIdes } };
    return (Object.keys(Settings.FIELDS) as Settings.Name[]).flatMap((name): Change[] => {
      if (isCollection(name)) {
        return itemChanges(name, current[name], imported[name]);
      }
      if (!(name in entries) || isSame(current[name], next[name])) {
        return [];
      }
      if (name === "ideSwitches") {
        return ideChanges(current, { ...current, ideSwitches: next.ideSwitches });
      }
      return [{ label: labelOf(name), before: inWords(name, current), after: inWords(name, next) }];
    });
  }

  function isCollection(name: Settings.Name): name is SettingsWriter.CollectionName {
    return name in ITEM_LABELS;
  }

  function isFeature(name: Settings.Name): name is FeatureList.Name {
    return name in FeatureList.ALL;
  }

  function labelOf(name: Settings.Name): string {
    return isFeature(name) ? `Feature: ${FeatureList.ALL[name].title}` : LABELS[name];
  }

  /** The browser's storage doesn't keep the order of an object's keys. */
  function isSame(a: unknown, b: unknown): boolean {
    const sorted = (value: unknown) =>
      JSON.stringify(value, Shape.isObject(value) ? Object.keys(value).sort() : undefined);
    return sorted(a) === sorted(b);
  }

  function itemChanges(
    name: SettingsWriter.CollectionName,
    current: Record<string, unknown>,
    imported: Record<string, unknown>,
  ): Change[] {
    const describe = (id: string, item: unknown) => ITEM_LABELS[name](id, item as never);
    return Object.entries(imported)
      .filter(([id, item]) => !isSame(current[id], item))
      .map(([id, item]) => {
        const [itemName, after] = describe(id, item);
        const before = Object.hasOwn(current, id) ? describe(id, current[id])[1] : undefined;
        return { label: `${LABELS[name]}: ${itemName}`, before, after };
      });
  }

  function ideChanges(current: Values, next: Values): Change[] {
    return IdeOptions.allTargets(current).flatMap((target) => {
      const before = onOrOff(IdeOptions.isEnabled(target, current));
      const after = onOrOff(IdeOptions.isEnabled(target, next));
      const label = `${LABELS.ideSwitches}: ${target.name}`;
      return before === after ? [] : [{ label, before, after }];
    });
  }

  function onOrOff(isOn: boolean): string {
    return isOn ? "On" : "Off";
  }

  function inWords(name: SettingsWriter.SingleName, settings: Values): string {
    const value = settings[name];
    const ideName = (id: string) =>
      IdeOptions.allTargets(settings).find((target) => target.id === id)?.name ?? id;
    if (typeof value === "boolean") {
      return onOrOff(value);
    }
    if (name === "ideOrder") {
      const first = settings.ideOrder.slice(0, 3).map(ideName);
      return first.length > 0 ? `${first.join(", ")}, …` : "The usual order";
    }
    if (name === "defaultIde") {
      return ideName(settings.defaultIde) || "None";
    }
    if (name === "jetBrainsProduct") {
      return ideName("jetbrains");
    }
    if (Array.isArray(value)) {
      return value.join(", ").replaceAll("_", " ") || "None";
    }
    return CHOICE_LABELS.get(`${name} ${value}`) ?? (String(value) || "Empty");
  }
}
