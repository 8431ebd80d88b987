/**
 * What a repository itself says should stay out of a text: the ignore files of Repomix and
 * Gitingest, and the attributes with which GitHub and GitLab mark generated and vendored files.
 */
namespace Gangway {
  const ATTRIBUTES_FILE = ".gitattributes";
  const IGNORE_FILES = [".repomixignore", ".gitingestignore"];
  const GENERATED_ATTRIBUTES = ["linguist-generated", "gitlab-generated"];
  const OMITTING_ATTRIBUTES = [...GENERATED_ATTRIBUTES, "linguist-vendored"];

  export class RepositoryRules {
    static readonly FILE_NAMES = [ATTRIBUTES_FILE, ...IGNORE_FILES];

    private readonly ignoreLists: { name: string; matches(path: string): boolean }[];
    private readonly attributes: GitAttributes;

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
      const names = [...OMITTING_ATTRIBUTES, "filter"];
      this.attributes = new GitAttributes(filesNamed(ATTRIBUTES_FILE), names);
    }

    /** The reason, if one of the rules leaves out `path`. */
    reasonFor(path: string): { reason: string; source: string } | undefined {
      const list = this.ignoreLists.find(({ matches }) => matches(path));
      if (list) {
        return { reason: `Listed in ${list.name}`, source: list.name };
      }
      const values = this.attributes.of(path);
      const name = OMITTING_ATTRIBUTES.find(
        (one) => values.get(one) && values.get(one) !== "false",
      );
      return name ? { reason: `Marked ${name}`, source: ATTRIBUTES_FILE } : undefined;
    }

    isInLfs(path: string): boolean {
      return this.attributes.of(path).get("filter") === "lfs";
    }

    /** True if the repository says that `path` is not generated, whatever it looks like. */
    deniesGenerated(path: string): boolean {
      const values = this.attributes.of(path);
      return GENERATED_ATTRIBUTES.some((name) => String(values.get(name)) === "false");
    }
  }
}
