/**
 * Finds what else uses a chord: another command of ours, GitHub, GitLab or the browser. No API
 * lists the shortcuts of sites and browsers, so they are in tables here. In those, `Mod` is Command
 * on macOS and Ctrl elsewhere.
 */
namespace Gangway.ShortcutConflicts {
  export interface Context {
    settings: Settings.Values;
    isMac: boolean;
    /** The browser's shortcut for the popup, or "". */
    popupChord: string;
  }

  const PAGE_KEY = /^(Shift\+)?(Tab|Enter|Space|Escape|Home|End|Page\w+|Arrow\w+)$/;
  const MAC_SYMBOLS = { Ctrl: "⌃", Alt: "⌥", Shift: "⇧", Meta: "⌘" };

  const each = (prefix: string, keys: string) => keys.split(" ").map((key) => prefix + key);

  const SITES: Record<string, string[]> = {
    GitHub: [
      ...each("", "A B C E G I J K L M O P Q R S T U W X Y / ? . > , Shift+? Shift+>"),
      ...each("Shift+", "B E J L R T Y"),
      ...each("Alt+", "ArrowUp F1 Shift+A Shift+C Shift+P"),
      ...each("Ctrl+", "A B I / Enter F6 Alt+H Shift+C Shift+S Shift+F6"),
      ...each("Ctrl+Shift+", "< > / ?"),
      ...each("Mod+", "K Alt+K Alt+. Alt+, Alt+G Shift+P Shift+Enter"),
    ],
    GitLab: [
      ...each("", "A B C D E F G I J K L M N P R S T V X Y ? / . [ ] ; Shift+?"),
      ...each("Shift+", "A D F G H I L M P R S T ; :"),
      "Mod+P",
    ],
  };

  /** The browser or the system acts on these and never sends them to a page. */
  const RESERVED = [
    ...each("Mod+", "N T W Q Shift+N Shift+T Shift+W"),
    ...each("Ctrl+", "Tab Shift+Tab PageUp PageDown F4"),
    ...each("Alt+", "F4 Tab Shift+Tab"),
  ];

  const BROWSER: Record<string, string[]> = {
    Find: ["Mod+F", "F3"],
    "Find next": ["Mod+G"],
    "Find previous": ["Mod+Shift+G", "Shift+F3"],
    "the address bar": ["Mod+L", "Mod+E", "Mod+K", "F6"],
    editing: each("Mod+", "A C V X Y Z Shift+V Shift+Z"),
    bookmarks: each("Mod+", "B D Shift+B Shift+D Shift+O"),
    history: ["Mod+H", "Mod+Shift+H"],
    downloads: ["Mod+J", "Mod+Shift+Y"],
    Open: ["Mod+O"],
    Print: ["Mod+P"],
    Save: ["Mod+S"],
    Reload: ["Mod+R", "Mod+Shift+R", "F5", "Shift+F5", "Ctrl+F5"],
    "Back and Forward": ["Alt+ArrowLeft", "Alt+ArrowRight", "Meta+[", "Meta+]"],
    "the home page": ["Alt+Home"],
    tabs: each("Mod+", "1 2 3 4 5 6 7 8 9 Shift+A"),
    zoom: each("Mod+", "0 - = + Shift++"),
    "full screen": ["F11"],
    "caret browsing": ["F7"],
    help: ["F1"],
    "a private window": ["Mod+Shift+P"],
    "developer tools": [
      "F12",
      ...each("Mod+", "U Shift+C Shift+E Shift+I Shift+J Shift+K Shift+M"),
    ],
  };
  const BROWSER_ON_MAC: Record<string, string[]> = {
    "developer tools": each("Alt+Meta+", "C I J K U"),
  };
  const BROWSER_ELSEWHERE: Record<string, string[]> = {
    "the address bar": ["Alt+D"],
    "its menus": ["F10", ...each("Alt+", "B E F H S T V")],
    "its toolbars": each("Alt+Shift+", "A B I T"),
    tabs: each("Alt+", "1 2 3 4 5 6 7 8 9"),
  };

  /** Why the chord can't be a shortcut, as the rest of a sentence that starts with the chord. */
  export function refusal(chord: string, { isMac, popupChord }: Context): string | undefined {
    if (isReserved(chord, isMac)) {
      return "is kept by the browser or the system, and never reaches a page.";
    }
    if (PAGE_KEY.test(chord)) {
      return "is needed to move around pages. Add a modifier.";
    }
    return chord === popupChord ? "opens Gangway's popup." : undefined;
  }

  /** Gangway's other commands with this chord, switched on or not. */
  export function otherCommands(id: Shortcuts.Id, chord: string, settings: Settings.Values) {
    const hasChord = (other: Shortcuts.Id) => Shortcuts.chordOf(other, settings) === chord;
    return chord ? Shortcuts.IDS.filter((other) => other !== id && hasChord(other)) : [];
  }

  /** One sentence for each conflict of the command's current chord. */
  export function of(id: Shortcuts.Id, context: Context): string[] {
    const { settings, isMac } = context;
    const chord = Shortcuts.chordOf(id, settings);
    const refused = chord && refusal(chord, context);
    const sites = sitesUsing(chord, isMac).map((site) => `${site}'s`);
    const browserUse = browserActionOf(chord, isMac);
    const sentences = [
      refused && `This ${refused}`,
      ...otherCommands(id, chord, settings).map(
        (other) => `Also set for “${Shortcuts.ALL[other].title}”.`,
      ),
      sites.length > 0 && `Replaces ${sites.join(" and ")} own shortcut.`,
      browserUse && `Replaces the browser's shortcut for ${browserUse}.`,
    ];
    return sentences.filter((sentence): sentence is string => Boolean(sentence));
  }

  /** Reads a shortcut as `chrome.commands` spells it: `Alt+Shift+G`, `MacCtrl+G` or `⌥⇧G`. */
  export function fromBrowser(shortcut: string, isMac: boolean): string {
    const words = shortcut.split("+").map((word) => {
      const isCommand = word === "Command" || (isMac && word === "Ctrl");
      return isCommand ? "Meta" : word.replace("MacCtrl", "Ctrl");
    });
    const held = Object.entries(MAC_SYMBOLS)
      .filter(([name, symbol]) => words.includes(name) || shortcut.includes(symbol))
      .map(([name]) => name);
    return [...held, words.at(-1)?.replace(/^[⌃⌥⇧⌘]+/, "")].join("+");
  }

  function isAmong(chord: string, patterns: string[], isMac: boolean): boolean {
    // In a chord, Ctrl is the first modifier and Meta is the last.
    const spell = (pattern: string) =>
      pattern.replace(/^Mod\+((?:Alt\+|Shift\+)*)/, isMac ? "$1Meta+" : "Ctrl+$1");
    return patterns.some((pattern) => spell(pattern) === chord);
  }

  function isReserved(chord: string, isMac: boolean): boolean {
    return isAmong(chord, RESERVED, isMac);
  }

  function sitesUsing(chord: string, isMac: boolean): string[] {
    return Object.keys(SITES).filter((site) => isAmong(chord, SITES[site] ?? [], isMac));
  }

  /** What Chromium or Firefox does with the chord. */
  function browserActionOf(chord: string, isMac: boolean): string | undefined {
    const uses = [BROWSER, isMac ? BROWSER_ON_MAC : BROWSER_ELSEWHERE].flatMap(Object.entries);
    return uses.find(([, patterns]) => isAmong(chord, patterns, isMac))?.[0];
  }
}
