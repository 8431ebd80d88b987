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
    /** A branch and a tag can share a name. Set if the address, the page or the API says which. */
    refKind?: RefKind;
    /** From a `/commits/` address, where `ref` may still end with the path of a file. */
    refMayHoldPath?: true;
    /** The address is in the wiki, which is a separate Git repository. */
    isWiki?: true;
    path?: string;
    line?: number;
    lineEnd?: number;
    /** Where the selection starts in `line`, counted from 1. */
    column?: number;
    pr?: number;
    commit?: string;
  }

  /** The part of a place that follows the repository in its address. */
  type PlaceInRepository = Omit<Place, keyof Repository>;

  /** Information that a page shows and its address lacks. */
  interface PageFacts {
    /** The page confirmed where the ref ends and the path begins. */
    refIsExact?: boolean;
    defaultBranch?: string;
    /** The commit that the page shows. The branch may have newer commits by now. */
    commit?: string;
    /** A branch and a tag both have the ref's name. Absent if that hasn't been checked. */
    refIsShared?: boolean;
    /** The branch that a merged merge request went into. */
    mergedInto?: string;
    /** The branch an open pull request comes from, perhaps in a fork. */
    head?: Place;
    /** Names in the file list, for smart sort. */
    fileNames?: string[];
    /** The repository that a pull request or comparison goes into, if the place is in its fork. */
    baseRepository?: Repository;
    /** The clone that was found in the user's code folders. Only the worker knows this. */
    foundClone?: CloneFolder;
  }
}
