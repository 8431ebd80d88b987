/**
 * Reads `.gitattributes` files, and tells which attributes a path has:
 * https://git-scm.com/docs/gitattributes
 */
namespace Gangway {
  interface Line {
    /** The folder of the file that has this line, with a final "/". It is "" for the root. */
    prefix: string;
    pattern: PathPatterns.Pattern;
    attributes: string[];
  }

  /** `true` for `name`, `false` for `-name`, the text for `name=text`, and unset for `!name`. */
  type Value = string | boolean | undefined;

  const LINE = /^(?:"((?:\\.|[^"\\])*)"|([^\s#]\S*))\s+(.*)/;
  /** Git ignores longer lines too. */
  const MAX_LINE_LENGTH = 2048;
  const MACRO_START = "[attr]";

  export class GitAttributes {
    private readonly lines: Line[] = [];

    /** `files` are ordered outermost first. Only the attributes in `names` are read. */
    constructor(files: PathPatterns.PatternFile[], names: string[]) {
      const macros = new Map<string, string[]>();
      for (const { folder, text } of files) {
        for (const line of text.split("\n").filter(({ length }) => length < MAX_LINE_LENGTH)) {
          const [, quoted, bare = "", rest = ""] = LINE.exec(line.trim()) ?? [];
          const expanded = rest.split(/\s+/).flatMap((name) => macros.get(name) ?? name);
          // The last value of each attribute wins.
          const attributes = names.flatMap(
            (name) => expanded.findLast((attribute) => nameOf(attribute) === name) ?? [],
          );
          const pattern = PathPatterns.parse(quoted ?? bare);
          if (bare.startsWith(MACRO_START)) {
            macros.set(bare.slice(MACRO_START.length), attributes);
          } else if (attributes.length > 0 && !pattern.isNegated) {
            this.lines.push({ prefix: folder && `${folder}/`, pattern, attributes });
          }
        }
      }
    }

    static isInLfs(path: string, files: PathPatterns.PatternFile[]): boolean {
      return new GitAttributes(files, ["filter"]).of(path).get("filter") === "lfs";
    }

    of(path: string): Map<string, Value> {
      const values = new Map<string, Value>();
      for (const { prefix, pattern, attributes } of this.lines) {
        const isMatch =
          path.startsWith(prefix) && pattern.matches(path.slice(prefix.length).split("/"), false);
        for (const attribute of isMatch ? attributes : []) {
          values.set(nameOf(attribute), parseValue(attribute));
        }
      }
      return values;
    }
  }

  function nameOf(attribute: string): string {
    return attribute.replace(/^[-!]|=.*/g, "");
  }

  function parseValue(attribute: string): Value {
    if (attribute.startsWith("!")) {
      return undefined;
    }
    return !attribute.startsWith("-") && (/=(.*)/.exec(attribute)?.[1] ?? true);
  }

  DownloadParts.add("attributes", { isInLfs: GitAttributes.isInLfs });
}
