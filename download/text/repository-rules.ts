/**
 * What a repository itself says should stay out of a text: the ignore files of Repomix and
 * Gitingest, and the attributes with which GitHub and GitLab mark generated and vendored files.
 */
namespace Gangway {
  interface AttributeLine {
    prefix: string;
    pattern: PathPatterns.Pattern;
    attributes: string[];
  }

  const ATTRIBUTES_FILE = ".gitattributes";
  const IGNORE_FILES = [".repomixignore", ".gitingestignore"];
  const ATTRIBUTE_LINE = /^(?:"((?:\\.|[^"\\])*)"|([^\s#]\S*))\s+(.*)/;
  /** Git ignores longer lines too. */
  const MAX_LINE_LENGTH = 2048;
  const GENERATED_ATTRIBUTES = ["linguist-generated", "gitlab-generated"];
  const OMITTING_ATTRIBUTES = [...GENERATED_ATTRIBUTES, "linguist-vendored"];

  export class RepositoryRules {
    static readonly FILE_NAMES = [ATTRIBUTES_FILE, ...IGNORE_FILES];

    private readonly ignoreLists: { name: string; matches(path: string): boolean }[];
    private readonly attributeLines: AttributeLine[];

    /** `texts` has the content of each rule file, by its path. */
    constructor(texts: Map<string, string>) {
      const filesNamed = (name: string) =>
        [...texts]
          .filter(([path]) => path.split("/").at(-1) === name)
          .map(([path, text]) => ({ folder: path.split("/").slice(0, -1).join("/"), text }))
          .sort((a, b) => a.folder.length - b.folder.length);
      this.ignoreLists = IGNORE_FILES.filter((name) => filesNamed(name).length > 0).map((name) => {
        return { name, matches: PathPatterns.ignoreMatcher(filesNamed(name)) };
      });
      this.attributeLines = parseAttributes(filesNamed(ATTRIBUTES_FILE));
    }

    /** Why the repository wants `path` left out, if it does. */
    reasonFor(path: string): { reason: string; source: string } | undefined {
      const list = this.ignoreLists.find(({ matches }) => matches(path));
      if (list) {
        return { reason: `Listed in ${list.name}`, source: list.name };
      }
      const values = this.attributesOf(path);
      const name = OMITTING_ATTRIBUTES.find((one) => values.get(one));
      return name ? { reason: `Marked ${name}`, source: ATTRIBUTES_FILE } : undefined;
    }

    /** True if the repository says that `path` is not generated, whatever it looks like. */
    deniesGenerated(path: string): boolean {
      const values = this.attributesOf(path);
      return GENERATED_ATTRIBUTES.some((name) => values.get(name) === false);
    }

    private attributesOf(path: string): Map<string, boolean | undefined> {
      const values = new Map<string, boolean | undefined>();
      for (const { prefix, pattern, attributes } of this.attributeLines) {
        if (
          path.startsWith(prefix) &&
          pattern.matches(path.slice(prefix.length).split("/"), false)
        ) {
          for (const attribute of attributes) {
            const isSet = !attribute.startsWith("-") && !attribute.endsWith("=false");
            values.set(nameOf(attribute), attribute.startsWith("!") ? undefined : isSet);
          }
        }
      }
      return values;
    }
  }

  /** Keeps only the lines that matter to a text. `files` are ordered outermost first. */
  function parseAttributes(files: PathPatterns.IgnoreFile[]): AttributeLine[] {
    const macros = new Map<string, string[]>();
    const lines: AttributeLine[] = [];
    for (const { folder, text } of files) {
      for (const line of text.split("\n").filter(({ length }) => length < MAX_LINE_LENGTH)) {
        const [, quoted, bare = "", rest = ""] = ATTRIBUTE_LINE.exec(line.trim()) ?? [];
        const expanded = rest.split(/\s+/).flatMap((name) => macros.get(name) ?? name);
        // The last value of each attribute wins.
        const attributes = OMITTING_ATTRIBUTES.flatMap(
          (name) => expanded.findLast((attribute) => nameOf(attribute) === name) ?? [],
        );
        const pattern = PathPatterns.parse(quoted ?? bare);
        if (bare.startsWith("[attr]")) {
          macros.set(bare.slice("[attr]".length), attributes);
        } else if (attributes.length > 0 && !pattern.isNegated) {
          lines.push({ prefix: folder && `${folder}/`, pattern, attributes });
        }
      }
    }
    return lines;
  }

  function nameOf(attribute: string): string {
    return attribute.replace(/^[-!]|=.*/g, "");
  }
}
