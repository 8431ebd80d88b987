declare namespace Gangway {
  /** The most exact part of a place that a link opens. */
  type LinkScope =
    "repo" | "ref" | "folder" | "file" | "line" | "column" | "range" | "pr" | "commit";

  /** How a target misreads one value of a link. A correct target decodes each value once. */
  interface Quirk {
    /** The target decodes these characters twice, so they are encoded twice. */
    decodesTwice?: string;
    /** These characters must not be encoded at all. */
    neverEncoded?: string;
    /** The target can't read a value that matches this, however it is encoded. */
    failsOn?: RegExp;
  }

  interface Quirks {
    ref?: Quirk & {
      /** `only`: it knows no tags. `first`: as with Git, a branch wins over a tag of its name. */
      branches?: "only" | "first";
    };
    path?: Quirk & {
      /** The target opens a file whose path matches this only if the link has no line number. */
      lineFailsOn?: RegExp;
    };
    cloneUrl?: Quirk;
  }

  /**
   * One link template for each scope. A leading `~` stands for `base`. `base` is also the template
   * for the whole repository, unless `repo` gives another one. An empty template means no link.
   */
  type LinkTemplates = {
    base?: string;
    quirks?: Quirks;
    /** The editor extension that handles these links. */
    needs?: string;
  } & { [Scope in LinkScope]?: string };

  /** `drive` is a Windows drive. `share` is a network path, other than one of WSL. */
  type PathKind = "posix" | "drive" | "share" | "wsl" | "ssh";

  /** The folder of a clone: on this computer, in WSL or on an SSH server. */
  interface CloneFolder {
    kind: PathKind;
    /** The path on the clone's own machine, with forward slashes and no final slash. */
    path: string;
    distro?: string;
    ssh?: { user?: string; host: string; port?: string };
  }

  /** An IDE or another tool that Gangway can open a place in. */
  interface Target {
    /** It is stored in settings, so never change it. */
    id: string;
    name: string;
    category: "cloud" | "browser" | "ai" | "local" | "tools" | "custom";
    /** Other words that the filter finds it by. */
    aliases?: string;
    /** A Simple Icons slug. With neither this nor `octicon`, the icon is the name's first letter. */
    brand?: string;
    octicon?: IconName;
    color?: string;
    onByDefault?: true;
    /** The host names or providers that it works with. Leave it out for all hosts. */
    hosts?: string[];
    /** With smart sort, a file with such a name moves the target up the list. */
    markerFiles?: RegExp;
    /** Its `templates` clone with Git. With `if-missing`, it first looks for a clone that it knows. */
    clones?: "always" | "if-missing";
    templates: LinkTemplates | ((place: Place, facts: PageFacts) => LinkTemplates);
    /** Its link to a pull request depends on the repository that the pull request comes from. */
    needsPullSource?: true;
    /** Links that an editor extension handles. They are tried first, unless the user said no. */
    throughExtension?: (place: Place) => LinkTemplates;
    /** Used instead of `templates` when the user has a clone with this kind of path. */
    inClone?: { [Kind in PathKind]?: LinkTemplates };
    /** Its `templates` open a folder on the user's own code-server. */
    isOnCodeServer?: true;
    /** Which JetBrains product opens, by the name that JetBrains links use. */
    product?: string;
    /** Why it can no longer be used. */
    retired?: string;
  }

  /** A target's other links: `plain` needs no editor extension, and `clone` always clones. */
  type LinkVariant = "plain" | "clone";

  interface Link {
    url: string;
    /** Tells the user what will happen, such as "Line 42" or "Clone main". */
    label: string;
    /** Set if the link makes a new clone, or opens one that the user has. */
    action?: "clone" | "open-clone";
    /** The editor extension that handles the link. */
    needs?: string;
    /** A site must not read this link, because it shows something of the user's set-up. */
    isPrivate?: true;
  }

  /** One row of the list of IDEs. */
  interface IdeOption extends Link {
    target: Target;
    variant?: LinkVariant;
    /** The same target's other links. */
    others?: IdeOption[];
  }
}
