/**
 * The commands that can have a keyboard shortcut, and how shortcuts are read and shown.
 *
 * A chord is a key with its modifiers, as a string such as `Ctrl+Shift+G`. The modifiers are always
 * in the order Ctrl, Alt, Shift, Meta, so equal chords are equal strings. Settings store this form.
 */
namespace Gangway.Shortcuts {
  type BooleanSetting = {
    [Name in Settings.Name]: Settings.Values[Name] extends boolean ? Name : never;
  }[Settings.Name];
  interface Entry {
    title: string;
    defaultChord: string;
    /** The command is on if all of these settings are. */
    settings: BooleanSetting[];
  }

  export const ALL = {
    palette: {
      title: "Open Quick jump",
      defaultChord: "Ctrl+Shift+G",
      settings: ["featureQuickJump", "showPalette"],
    },
    "next-file": {
      title: "Next file",
      defaultChord: "Alt+J",
      settings: ["featureReviewHelpers", "fileNavigation"],
    },
    "previous-file": {
      title: "Previous file",
      defaultChord: "Alt+K",
      settings: ["featureReviewHelpers", "fileNavigation"],
    },
    review: {
      title: "Review this pull request",
      defaultChord: "",
      settings: ["featureReviewHelpers", "showReviewButton"],
    },
    "copy-link": {
      title: "Copy link",
      defaultChord: "Alt+L",
      settings: ["featureCodeHelpers", "copyCommands"],
    },
    "copy-permalink": {
      title: "Copy permalink",
      defaultChord: "Alt+Y",
      settings: ["featureCodeHelpers", "copyCommands"],
    },
    "copy-commit": {
      title: "Copy commit SHA",
      defaultChord: "Alt+C",
      settings: ["featureCodeHelpers", "copyCommands"],
    },
    "copy-branch": {
      title: "Copy branch name",
      defaultChord: "Alt+R",
      settings: ["featureCodeHelpers", "copyCommands"],
    },
    "go-to-actions": {
      title: "Go to Actions",
      defaultChord: "Alt+A",
      settings: ["featureCodeHelpers", "goToActions"],
    },
    "shortcut-help": {
      title: "Show keyboard shortcuts",
      defaultChord: "Alt+Shift+H",
      settings: ["featureCodeHelpers", "shortcutHelp"],
    },
  } satisfies Record<string, Entry>;

  export type Id = keyof typeof ALL;

  export const IDS = Object.keys(ALL) as Id[];

  const MAC_NAMES: Record<string, string> = { Ctrl: "Control", Alt: "Option", Meta: "Command" };

  export function chordOf(id: Id, settings: Settings.Values): string {
    return settings.shortcuts[id]?.chord ?? ALL[id].defaultChord;
  }

  export function isOn(id: Id, settings: Settings.Values): boolean {
    return ALL[id].settings.every((name) => settings[name]);
  }

  export const isMac = () => navigator.platform.startsWith("Mac");

  /** The chord of a key press, or "" if the key is part of typing a character. */
  export function fromEvent(event: KeyboardEvent): string {
    // On macOS, Firefox reports Option as AltGr too:
    // https://developer.mozilla.org/en-US/docs/Web/API/KeyboardEvent/getModifierState
    if (event.isComposing || (event.getModifierState("AltGraph") && !isMac())) {
      return "";
    }
    const { ctrlKey, altKey, shiftKey, metaKey } = event;
    const held = [ctrlKey && "Ctrl", altKey && "Alt", shiftKey && "Shift", metaKey && "Meta"];
    return [...held.filter(Boolean), keyName(event)].join("+");
  }

  /**
   * `key` isn't always a Latin letter: Option+J types ∆, and a Russian layout types о. Then only
   * `keyCode` has the layout's Latin letter. `code` is the last resort, because it names the key's
   * position on a US keyboard, which is wrong for Dvorak and AZERTY.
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

  /** The keys of a chord, with the names that this platform uses. */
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
