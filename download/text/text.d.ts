declare namespace Gangway.Text {
  /** A file or its diff, and whether it goes into the text. */
  interface Item {
    kind: "file" | "diff";
    path: string;
    /** What to fetch. A diff has come already, and a submodule has nothing to give. */
    entry?: TreeEntry;
    bytes?: number;
    /** Why it is left out unless it is ticked. */
    reason?: string;
    isIncluded: boolean;
    /** The user's tick stands, whatever the content turns out to be. */
    isChosen?: boolean;
    content?: Content;
    /** Why it could not be fetched. */
    failure?: Api.ErrorInfo;
  }

  interface Content {
    text: string;
    lines: number;
    /** The text's size in UTF-8. */
    bytes: number;
    /** What isn't text can only go in so. */
    isBase64?: boolean;
  }

  interface Subject {
    place: Place;
    commit: string;
    /** The folder or file that was asked for. */
    root: string;
    changes?: Changes.List;
    /** Why the text is not, or may not be, what the commit holds. */
    caveat?: string;
  }
}
