/** Says what else wants a chord. */
namespace Gangway.Collisions {
  export interface Surroundings {
    settings: Settings.Values;
    isMac: boolean;
    /** The browser's shortcut for the popup, or "". */
    popupChord: string;
  }

  const PAGE_KEY = /^(Shift\+)?(Tab|Enter|Space|Escape|Home|End|Page\w+|Arrow\w+)$/;
  const MAC_SYMBOLS = { Ctrl: "⌃", Alt: "⌥", Shift: "⇧", Meta: "⌘" };

  /** Why the chord can't be a shortcut at all. It reads on from the chord's name. */
  export function refusal(chord: string, { isMac, popupChord }: Surroundings): string | undefined {
    if (TakenKeys.isReserved(chord, isMac)) {
      return "is kept by the browser or the system, and never reaches a page.";
    }
    if (PAGE_KEY.test(chord)) {
      return "is needed to move around pages. Add a modifier.";
    }
    return chord === popupChord ? "opens Gangway's popup." : undefined;
  }

  /** Gangway's other commands with this chord, switched on or not. */
  export function rivals(id: Shortcuts.Id, chord: string, settings: Settings.Values) {
    const isRival = (other: Shortcuts.Id) => Shortcuts.chordOf(other, settings) === chord;
    return chord ? Shortcuts.IDS.filter((other) => other !== id && isRival(other)) : [];
  }

  /** All that the command's present chord collides with, a sentence each. */
  export function of(id: Shortcuts.Id, surroundings: Surroundings): string[] {
    const { settings, isMac } = surroundings;
    const chord = Shortcuts.chordOf(id, settings);
    const refused = chord && refusal(chord, surroundings);
    const sites = TakenKeys.sitesUsing(chord, isMac).map((site) => `${site}'s`);
    const browserUse = TakenKeys.browserUse(chord, isMac);
    const sentences = [
      refused && `This ${refused}`,
      ...rivals(id, chord, settings).map(
        (rival) => `Also set for “${Shortcuts.ALL[rival].title}”.`,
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
}
