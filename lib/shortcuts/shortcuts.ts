/** The commands that can have a shortcut, by their ids. */
namespace Gangway.Shortcuts {
  type Switch = {
    [Name in Settings.Name]: Settings.Values[Name] extends boolean ? Name : never;
  }[Settings.Name];
  interface Entry {
    title: string;
    defaultChord: string;
    /** The setting that switches it on. */
    setting: Switch;
  }

  export const ALL = {
    palette: { title: "Open the palette", defaultChord: "Ctrl+Shift+G", setting: "showPalette" },
    "next-file": { title: "Next file", defaultChord: "Alt+J", setting: "fileNavigation" },
    "previous-file": { title: "Previous file", defaultChord: "Alt+K", setting: "fileNavigation" },
    review: { title: "Review this pull request", defaultChord: "", setting: "showReviewButton" },
    "copy-link": { title: "Copy link", defaultChord: "Alt+L", setting: "copyCommands" },
    "copy-permalink": { title: "Copy permalink", defaultChord: "Alt+Y", setting: "copyCommands" },
    "copy-commit": { title: "Copy commit SHA", defaultChord: "Alt+C", setting: "copyCommands" },
    "copy-branch": { title: "Copy branch name", defaultChord: "Alt+R", setting: "copyCommands" },
    "go-to-actions": { title: "Go to Actions", defaultChord: "Alt+A", setting: "goToActions" },
    "shortcut-help": {
      title: "Show keyboard shortcuts",
      defaultChord: "Alt+Shift+H",
      setting: "shortcutHelp",
    },
  } satisfies Record<string, Entry>;

  export type Id = keyof typeof ALL;

  export const IDS = Object.keys(ALL) as Id[];

  export function chordOf(id: Id, settings: Settings.Values): string {
    return settings.shortcuts[id]?.chord ?? ALL[id].defaultChord;
  }

  export function isOn(id: Id, settings: Settings.Values): boolean {
    return settings[ALL[id].setting];
  }

  export const isMac = () => navigator.platform.startsWith("Mac");

  /** Gives "" for a key that is part of typing a character. */
  export function fromEvent(event: KeyboardEvent): string {
    // macOS reports Option as AltGr too.
    if (event.isComposing || (event.getModifierState("AltGraph") && !isMac())) {
      return "";
    }
    const { ctrlKey, altKey, shiftKey, metaKey } = event;
    const held = [ctrlKey && "Ctrl", altKey && "Alt", shiftKey && "Shift", metaKey && "Meta"];
    return [...held.filter(Boolean), keyName(event)].join("+");
  }

  /**
   * Option+J types ∆ and a Russian layout types о. `keyCode` alone still names the layout's Latin
   * letter then; `code` is the key's place on a US keyboard, which is wrong on Dvorak or AZERTY.
   */
  function keyName({ key, keyCode, code }: KeyboardEvent): string {
    if (/^[a-z]$/i.test(key)) {
      return key.toUpperCase();
    }
    const latin = String.fromCharCode(keyCode);
    if (/[A-Z\d]/.test(latin)) {
      return latin;
    }
    return /^(?!Dead|Process)[!-~]+$/.test(key) ? key : code.replace(/^Key/, "");
  }

  const MAC_NAMES: Record<string, string> = { Ctrl: "Control", Alt: "Option", Meta: "Command" };

  export function keysOf(chord: string): string[] {
    // The last key may be `+` itself.
    const keys = chord.split(/\+(?!$)/);
    return keys.map((key) => (isMac() && MAC_NAMES[key]) || key.replace(/^Arrow/, ""));
  }

  export function label(chord: string): string {
    return keysOf(chord).join("+");
  }

  export function keysElement(chord: string): HTMLElement {
    const keys = keysOf(chord).flatMap((key) => [" ", Dom.el("kbd", {}, key)]);
    return Dom.el("span", { class: "chord" }, ...keys.slice(1));
  }
}
