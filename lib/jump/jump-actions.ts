/** What the user can do with a quick jump result: visit, open in an IDE, download or bookmark it. */
namespace Gangway.JumpActions {
  /** Where quick jump is shown: the popup, or a frame in a page. */
  export interface Surface {
    visitsInNewTab: boolean;
    /** The browser tab that the popup was opened on. */
    tabId?(): number | undefined;
    /** Closes the surface, and runs `command` in its page. */
    finish(command?: string): void;
    /** Puts a result's address into the text box. Only the popup has this. */
    select?(address: string): void;
  }

  export interface Action {
    label: string;
    /** The label in the footer, where there is little room. */
    shortLabel: string;
    icon: IconName;
    chord: string;
    run(): Promise<unknown>;
  }

  /** Adds Command on macOS, and Ctrl elsewhere. */
  export function withMainModifier(key: string): string {
    return `${Shortcuts.isMac() ? "Meta" : "Ctrl"}+${key}`;
  }

  /** Opens the result's page, or runs its command. */
  export async function choose(result: Jump.Result, surface: Surface, inNewTab: boolean) {
    if (result.url) {
      await recordUse(result);
      await Messages.send("jump.go", {
        url: result.url,
        inNewTab: inNewTab || surface.visitsInNewTab,
      });
    }
    if (result.ide) {
      await Messages.send("ide.open", { ...result.ide, tabId: surface.tabId?.() });
    }
    surface.finish(result.command);
  }

  /** The actions that a result has in addition to `choose`. */
  export function of(result: Jump.Result, settings: Settings.Values, surface: Surface): Action[] {
    const { place, repository } = result;
    const actions = [
      place && settings.featureOpenInIde && openInIde(result, place, settings, surface),
      place && settings.featureDownloads && download(result, place, surface),
      repository && bookmark(repository, settings),
      place && surface.select && select(place, surface),
    ];
    return actions.filter((action) => action !== undefined && action !== false);
  }

  function openInIde(
    result: Jump.Result,
    place: Place,
    settings: Settings.Values,
    surface: Surface,
  ): Action | undefined {
    const ide = IdeOptions.byDefault(place, settings) ?? IdeOptions.forPlace(place, settings)[0];
    return (
      ide && {
        label: `Open in IDE: ${ide.target.name}`,
        shortLabel: "IDE",
        icon: "codespaces",
        chord: "Shift+Enter",
        async run() {
          const tabId = surface.tabId?.();
          await recordUse(result);
          await Messages.send("ide.open", { place, targetId: ide.target.id, tabId });
          surface.finish();
        },
      }
    );
  }

  function download(result: Jump.Result, place: Place, surface: Surface): Action {
    return {
      label: "Download",
      shortLabel: "Download",
      icon: "download",
      chord: "Alt+Enter",
      async run() {
        await recordUse(result);
        await Messages.send("download.open", { place });
        surface.finish();
      },
    };
  }

  function bookmark(repository: Jump.Identified, settings: Settings.Values): Action {
    const isBookmarked = Bookmarks.find(settings, repository);
    return {
      label: isBookmarked ? "Remove bookmark" : "Bookmark",
      shortLabel: isBookmarked ? "Remove" : "Bookmark",
      icon: isBookmarked ? "bookmark-slash" : "bookmark",
      chord: withMainModifier("D"),
      run: () => Messages.send("bookmarks.toggle", { place: repository }),
    };
  }

  function select(place: Place, surface: Surface): Action {
    return {
      label: "Select: put its address in the box",
      shortLabel: "Select",
      icon: "arrow-right",
      chord: "ArrowRight",
      run: async () => surface.select?.(RepoUrl.format(place)),
    };
  }

  async function recordUse({ repository }: Jump.Result): Promise<void> {
    if (repository) {
      await Messages.send("jump.chosen", repository);
    }
  }
}
