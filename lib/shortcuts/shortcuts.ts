/** The commands that can have a shortcut, by their ids. */
namespace Gangway.Shortcuts {
  type Switch = {
    [Name in Settings.Name]: Settings.Values[Name] extends boolean ? Name : never;
  }[Settings.Name];
  type Entry = [title: string, defaultChord: string, needs: Switch];

  export const ALL = {
    palette: ["Open the palette", "Ctrl+Shift+G", "showPalette"],
    "next-file": ["Next file", "Alt+J", "fileNavigation"],
    "previous-file": ["Previous file", "Alt+K", "fileNavigation"],
    review: ["Review this pull request", "", "showReviewButton"],
    "copy-link": ["Copy link", "Alt+L", "copyCommands"],
    "copy-permalink": ["Copy permalink", "Alt+Y", "copyCommands"],
    "copy-commit": ["Copy commit SHA", "Alt+C", "copyCommands"],
    "copy-branch": ["Copy branch name", "Alt+R", "copyCommands"],
    "go-to-actions": ["Go to Actions", "Alt+A", "goToActions"],
    "shortcut-help": ["Show keyboard shortcuts", "Alt+Shift+H", "shortcutHelp"],
  } satisfies Record<string, Entry>;

  export type Id = keyof typeof ALL;

  export const IDS = Object.keys(ALL) as Id[];

  export function chordOf(id: Id, settings: Settings.Values): string {
    return settings.shortcuts[id]?.chord ?? ALL[id][1];
  }

  export function isOn(id: Id, settings: Settings.Values): boolean {
    return settings[ALL[id][2]];
  }
}
