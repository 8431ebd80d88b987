/** Finds the repository that a submodule comes from. */
namespace Gangway.Submodules {
  const QUOTED_OR_COMMENT = /"((?:\\.|[^"\\])*)"|[#;].*/g;

  const texts = new WeakMap<DownloadPlan, string>();

  async function placeOf(parent: DownloadContext, submodule: TreeEntry): Promise<Place> {
    const { place } = parent.plan;
    const address = setting(await gitmodulesOf(parent), submodule.path, "url");
    if (!address) {
      throw Failures.invalid(`.gitmodules has no address for ${submodule.path}.`);
    }
    const home = `${Places.root(place)}/${Places.project(place)}/`;
    const absolute = /^\.\.?\//.test(address) ? new URL(address, home).href : address;
    const found = RepoUrl.read(absolute, Hosts.added(await Settings.load()));
    if (!found) {
      const shown = address.replace(/\/\/[^/]*@/, "//");
      throw Failures.invalid(
        `${shown} is not on a known server. Add the server under Accounts, or use Git.`,
      );
    }
    return { ...Places.repository(found), kind: "commit", commit: submodule.id };
  }

  /** Git leaves a submodule empty if it has `update = none`. */
  async function isSkipped(parent: DownloadContext, { path }: TreeEntry): Promise<boolean> {
    return setting(await gitmodulesOf(parent), path, "update") === "none";
  }

  export function setting(gitmodules: string, path: string, name: string): string | undefined {
    const value = (section: string, key: string) =>
      new RegExp(`^[ \\t]*${key}[ \\t]*=(.*)`, "im")
        .exec(section)?.[1]
        ?.replace(QUOTED_OR_COMMENT, (_, quoted = "") => quoted.replace(/\\(.)/g, "$1"))
        .trim();
    const section = gitmodules.split(/^[ \t]*\[/m).find((one) => value(one, "path") === path);
    return section && value(section, name);
  }

  async function gitmodulesOf(parent: DownloadContext): Promise<string> {
    const text = texts.get(parent.plan) ?? (await GitFiles.read(parent, "", ".gitmodules"));
    texts.set(parent.plan, text);
    return text;
  }

  DownloadParts.add("submodules", { placeOf, isSkipped });
}
