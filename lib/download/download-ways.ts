/** The ways to take a place with you, besides its plain download. */
namespace Gangway.DownloadWays {
  type Request = Messages.Table["download.open"]["request"];

  export interface Way {
    id: string;
    title: string;
    icon: Dom.IconName;
    request: Pick<Request, "as" | "changesOnly">;
  }

  export const AS_TEXT: Way[] = [
    { id: "copy-as-text", title: "Copy as text", icon: "copy", request: { as: "copy" } },
    { id: "save-as-text", title: "Save as text", icon: "markdown", request: { as: "text" } },
  ];

  export const CHANGES: Way = {
    id: "download-changes",
    title: "Download changed files only",
    icon: "file-diff",
    request: { changesOnly: true },
  };

  export function hasChanges(place: Place, isComparison: boolean): boolean {
    return isComparison || place.kind === "pr" || place.kind === "commit";
  }
}
