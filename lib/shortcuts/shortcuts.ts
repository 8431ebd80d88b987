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
}
