/** What can be done with an entry of the folder on show, always at the commit that was measured. */
namespace Gangway.EntryActions {
  export interface Actions {
    enter(folder: Sizes.Entry): void;
    addressOf(entry: Sizes.Entry): string;
    download(entry: Sizes.Entry): Promise<void>;
    copyAsText(entry: Sizes.Entry): Promise<void>;
  }

  /** `goTo` takes a path from the repository's root. */
  export function within({ place, commit }: Sizes.Query, goTo: (path: string) => void): Actions {
    function pathOf({ path }: Sizes.Entry): string {
      return place.path ? `${place.path}/${path}` : path;
    }

    function placeOf(entry: Sizes.Entry, ref = "HEAD"): Place {
      const kind = entry.kind === "folder" ? "tree" : "blob";
      return { ...place, kind, ref, path: pathOf(entry) };
    }

    /** The ref stays in the place, so that the user sees the name they know. */
    function requestFor(entry: Sizes.Entry) {
      return { place: placeOf(entry, place.ref ?? commit), commit };
    }

    return {
      enter: (folder) => goTo(pathOf(folder)),
      addressOf: (entry) => RepoUrl.pageUrl(placeOf(entry, commit ?? place.ref)),
      download: (entry) => Messages.send("download.open", requestFor(entry)),
      copyAsText: (entry) => Messages.send("download.open", { ...requestFor(entry), as: "copy" }),
    };
  }
}
