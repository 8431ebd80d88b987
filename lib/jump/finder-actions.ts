/** What can be done with a result of the finder. */
namespace Gangway.FinderActions {
  /** Where the finder is shown. */
  export interface Surface {
    visitsInNewTab: boolean;
    /** The tab under the popup. */
    tabId?(): number | undefined;
    /** Closes the surface, and runs `command` in its page. */
    finish(command?: string): void;
    /** Takes a result's address, where the surface has more to offer for one. */
    select?(address: string): void;
  }

  export interface Action {
    label: string;
    /** Fits the footer. */
    shortLabel: string;
    icon: IconName;
    chord: string;
    run(): Promise<unknown>;
  }

  /** With Command on macOS, and with Ctrl elsewhere. */
  export function withMainModifier(key: string): string {
    return `${Shortcuts.isMac() ? "Meta" : "Ctrl"}+${key}`;
  }

  /** Goes to the result, or runs it. */
  export async function choose(result: Jump.Result, surface: Surface, inNewTab: boolean) {
    if (result.url) {
      await countUse(result);
      await Messages.send("jump.go", {
        url: result.url,
        inNewTab: inNewTab || surface.visitsInNewTab,
      });
    }
    surface.finish(result.command);
  }

  /** Everything but choosing it. */
  export function of(result: Jump.Result, settings: Settings.Values, surface: Surface): Action[] {
    const { place, repository } = result;
    const actions = [
      place && openInIde(result, place, settings, surface),
      place && download(result, place, surface),
      repository && bookmark(repository, settings),
      place && surface.select && select(place, surface),
    ];
    return actions.filter((action) => action !== undefined);
  }

  function openInIde(
    result: Jump.Result,
    place: Place,
    settings: Settings.Values,
    surface: Surface,
  ): Action | undefined {
    const offer = IdeOptions.byDefault(place, settings) ?? IdeOptions.forPlace(place, settings)[0];
    return (
      offer && {
        label: `Open in IDE: ${offer.target.name}`,
        shortLabel: "IDE",
        icon: "codespaces",
        chord: "Shift+Enter",
        async run() {
          const tabId = surface.tabId?.();
          await countUse(result);
          await Messages.send("ide.open", { place, targetId: offer.target.id, tabId });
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
        await countUse(result);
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
      label: "Select for the other tabs and IDEs",
      shortLabel: "Select",
      icon: "arrow-right",
      chord: "ArrowRight",
      run: async () => surface.select?.(RepoUrl.format(place)),
    };
  }

  async function countUse({ repository }: Jump.Result): Promise<void> {
    if (repository) {
      await Messages.send("jump.chosen", repository);
    }
  }
}
