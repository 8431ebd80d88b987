declare namespace Gangway {
  type Provider = "github" | "gitlab";

  /** A code host. `host` is its web address's host, with the port if it has one. */
  interface Host {
    provider: Provider;
    host: string;
    /** Its address, where that isn't `https://HOST`: on plain HTTP, or under a sub-path. */
    root?: string;
  }

  interface Repository extends Host {
    /** On GitLab, the whole namespace: `group/subgroup`. */
    owner: string;
    repo: string;
  }

  type RefKind = "heads" | "tags";

  /** A branch, a tag, a commit id or `HEAD`. */
  interface Revision {
    ref: string;
    refKind?: RefKind;
  }

  /** Where the user is. Every text field is decoded. */
  interface Place extends Repository {
    kind: "repo" | "tree" | "blob" | "pr" | "commit";
    ref?: string;
    /** Set where the address, the page or the host says. A branch and a tag can share a name. */
    refKind?: RefKind;
    /** The address is a history's, in which a file's path may follow the ref with no mark between. */
    refMayHoldPath?: true;
    /** It is about the repository's wiki, which is a Git repository of its own. */
    isWiki?: true;
    path?: string;
    line?: number;
    lineEnd?: number;
    pr?: number;
    commit?: string;
  }

  /** The part of a place that follows the repository in its address. */
  type Spot = Omit<Place, keyof Repository>;

  /** What a page can tell beyond its address. */
  interface PageFacts {
    /** The page confirmed where the ref ends and the path begins. */
    refIsExact?: boolean;
    defaultBranch?: string;
    /** The commit on show, which the branch may since have moved on from. */
    commit?: string;
    /** A branch and a tag both have the ref's name. Absent while nobody has asked. */
    refIsShared?: boolean;
    /** The branch that a merged merge request went into. */
    mergedInto?: string;
    /** The branch an open pull request comes from, perhaps in a fork. */
    head?: Place;
    /** Names in the file list, for smart sort. */
    fileNames?: string[];
  }
}
