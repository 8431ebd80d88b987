declare namespace Gangway {
  /** How much of a place a link carries. */
  type Scope = "repo" | "ref" | "folder" | "file" | "line" | "range" | "pr" | "commit";

  /** How a target reads one value of a link, where that isn't by decoding it once. */
  interface Reading {
    /** It decodes twice, so these marks are encoded twice. */
    twice?: string;
    /** These marks must not be encoded at all. */
    plain?: string;
    /** No spelling gets what this matches through, so a wider place is linked. */
    breaksOn?: RegExp;
  }

  interface Readings {
    ref?: Reading & {
      /** `only`: it knows no tags. `first`: as with Git, a branch wins over a tag of its name. */
      branches?: "only" | "first";
    };
    path?: Reading;
    clone?: Reading;
  }

  /**
   * A link template per scope. A leading `~` stands for `base`, which is also the repository's
   * form unless `repo` gives another (or is empty, for none).
   */
  type Forms = {
    base?: string;
    reads?: Readings;
    /** An editor extension that these links go to. */
    needs?: string;
    /** What the target calls the whole repository. */
    whole?: string;
  } & { [S in Scope]?: string };

  /** `drive` is a Windows drive, and `share` a network path other than WSL's. */
  type CheckoutKind = "posix" | "drive" | "share" | "wsl" | "ssh";

  interface Target {
    /** Stored in settings: never change one. */
    id: string;
    name: string;
    category: "cloud" | "browser" | "ai" | "local" | "tools" | "custom";
    /** Other words that the filter finds it by. */
    aliases?: string;
    /** A Simple Icons slug, or else an Octicon. With neither, the icon is the initial on `color`. */
    brand?: string;
    octicon?: keyof typeof import("@primer/octicons/build/data.json");
    color?: string;
    onByDefault?: true;
    /** Host names or providers. Leave out for every host. */
    hosts?: string[];
    /** File names that move it up under smart sort. */
    markers?: RegExp;
    /** Its `forms` clone with Git, and so serve a wiki too. */
    clones?: true;
    forms: Forms | ((place: Place, facts: PageFacts) => Forms);
    /** Its link to a pull request depends on where that comes from. */
    needsPullSource?: true;
    /** Tried first, unless the user wants plain links. */
    throughExtension?: (place: Place) => Forms;
    /** Used instead of `forms` when the repository is checked out in such a place. */
    checkout?: { [Kind in CheckoutKind]?: Forms };
    /** Why it can no longer be used. */
    retired?: string;
  }

  /** Another link than a target's best: one that needs no extension, or one that clones. */
  type LinkVariant = "plain" | "clone";

  interface Link {
    url: string;
    /** What will open, for the user: "line 42". */
    opens: string;
    /** The editor extension that it goes to. */
    needs?: string;
    /** It holds a checkout's path, an SSH address or a custom template, which no site may read. */
    isPrivate?: true;
  }

  interface IdeOption extends Link {
    target: Target;
    variant?: LinkVariant;
    /** The same target's other links. */
    others?: IdeOption[];
  }
}
