declare namespace Gangway {
  /** How much of a place a link carries. */
  type Scope = "repo" | "ref" | "folder" | "file" | "line" | "range" | "pr" | "commit";

  /**
   * A link template per scope. A leading `~` stands for `base`, which is also the repository's
   * form unless `repo` gives another (or is empty, for none).
   */
  type Forms = { base?: string } & { [S in Scope]?: string };

  interface Target {
    /** Stored in settings: never change one. */
    id: string;
    name: string;
    category: "cloud" | "browser" | "ai" | "local" | "tools" | "custom";
    /** Other words that the filter finds it by. */
    aliases?: string;
    /** A Simple Icons slug. Without one, the icon is the initial on `color`. */
    brand?: string;
    color?: string;
    onByDefault?: true;
    /** Host names or providers. Leave out for every host. */
    hosts?: string[];
    /** File names that move it up under smart sort. */
    markers?: RegExp;
    forms: Forms | ((place: Place, settings: Settings.Values) => Forms);
    /** Used instead of `forms` when the repository is checked out on this computer. */
    checkout?: Forms;
    /** Why it can no longer be used. */
    retired?: string;
  }

  interface Link {
    url: string;
    /** What will open, for the user: "line 42". */
    opens: string;
    /** It holds a checkout's path or a custom template, which no site may read. */
    isPrivate?: true;
  }

  interface Offer extends Link {
    target: Target;
  }
}
