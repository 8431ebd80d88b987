/** The chords that the sites and the browsers have a use for. `Mod` is Command on macOS, else Ctrl. */
namespace Gangway.TakenKeys {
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

  /** The browser or the system acts on these before any page hears of them. */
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

  function isAmong(chord: string, patterns: string[], isMac: boolean): boolean {
    // Meta is spelled last among the modifiers, and Ctrl first.
    const spell = (pattern: string) =>
      pattern.replace(/^Mod\+((?:Alt\+|Shift\+)*)/, isMac ? "$1Meta+" : "Ctrl+$1");
    return patterns.some((pattern) => spell(pattern) === chord);
  }

  export function isReserved(chord: string, isMac: boolean): boolean {
    return isAmong(chord, RESERVED, isMac);
  }

  export function sitesUsing(chord: string, isMac: boolean): string[] {
    return Object.keys(SITES).filter((site) => isAmong(chord, SITES[site] ?? [], isMac));
  }

  /** What Chromium or Firefox does with the chord. */
  export function browserUse(chord: string, isMac: boolean): string | undefined {
    const uses = [BROWSER, isMac ? BROWSER_ON_MAC : BROWSER_ELSEWHERE].flatMap(Object.entries);
    return uses.find(([, patterns]) => isAmong(chord, patterns, isMac))?.[0];
  }
}
