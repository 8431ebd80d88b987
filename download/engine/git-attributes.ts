/** Reads `.gitattributes` as far as to say whether LFS tracks a path. */
namespace Gangway.GitAttributes {
  export interface File {
    /** The folder that holds it. */
    folder: string;
    text: string;
  }

  const LINE = /^\s*(?:"((?:\\.|[^"\\])*)"|([^\s#]\S*))\s+(.*)/;
  const GLOB_PART = /(?<=^|\/)\*\*\/|(?<=\/)\*\*$|\*+|\?|\[\[:space:\]\]|\[[!^]?[^\]]+\]|\\?./gsu;

  /** `files` are those above `path`, outermost first. The last line that sets `filter` decides. */
  export function isInLfs(path: string, files: File[]): boolean {
    const macros = new Map<string, string[]>();
    let filter = "";
    for (const { folder, text } of files) {
      const inner = folder ? path.slice(folder.length + 1) : path;
      for (const line of text.replace(/^\ufeff/, "").split("\n")) {
        const [, quoted, bare = "", rest = ""] = LINE.exec(line) ?? [];
        const attributes = rest.split(/\s+/).flatMap((name) => macros.get(name) ?? name);
        if (bare.startsWith("[attr]")) {
          macros.set(bare.slice("[attr]".length), attributes);
        } else if (matches(quoted ?? bare, inner)) {
          filter = attributes.findLast((name) => /^[-!]?filter(=|$)/.test(name)) ?? filter;
        }
      }
    }
    return filter === "filter=lfs";
  }

  /** A pattern without a slash is for the name alone, at any depth. */
  function matches(pattern: string, path: string): boolean {
    const subject = pattern.includes("/") ? path : (path.split("/").at(-1) ?? "");
    const source = pattern.replace(/^\//, "").replace(GLOB_PART, toRegExp);
    try {
      return new RegExp(`^${source}$`, "s").test(subject);
    } catch {
      // A range such as `[z-a]` matches nothing in Git.
      return false;
    }
  }

  function toRegExp(part: string, offset: number, pattern: string): string {
    if (part === "**/") {
      return "(?:.*/)?";
    }
    if (part.startsWith("*")) {
      const isLastFolder =
        part === "**" && pattern[offset - 1] === "/" && offset + 2 === pattern.length;
      return isLastFolder ? ".+" : "[^/]*";
    }
    if (part === "?") {
      return "[^/]";
    }
    if (part === "[[:space:]]") {
      return "\\s";
    }
    if (part.length > 2 && part.startsWith("[")) {
      return `(?!/)${part.replace(/^\[!/, "[^")}`;
    }
    return part.replace(/^\\(?=.)/, "").replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  }
}
