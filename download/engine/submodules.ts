/** Finds the repository that a submodule comes from. */
namespace Gangway.Submodules {
  export async function placeOf(
    { place, commit }: DownloadPlan,
    submodule: TreeEntry,
    where: Whereabouts,
  ): Promise<Place> {
    const file: Place = {
      ...Places.repository(place),
      kind: "blob",
      ref: commit,
      path: ".gitmodules",
    };
    const address = addressIn(await textOf(file, where), submodule.path);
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

  export function addressIn(gitmodules: string, path: string): string | undefined {
    const value = (section: string, key: string) =>
      new RegExp(`^\\s*${key}\\s*=\\s*"?(.*?)"?\\s*$`, "im").exec(section)?.[1];
    const section = gitmodules.split(/^\s*\[/m).find((one) => value(one, "path") === path);
    return section && value(section, "url");
  }

  async function textOf(file: Place, where: Whereabouts): Promise<string> {
    const job = new DownloadJob(file, where);
    try {
      await job.fetch();
      const [gap] = job.gaps;
      if (gap) {
        throw new ApiError(gap.cause);
      }
      return await (await job.finish()).blob.text();
    } finally {
      await job.cancel();
    }
  }
}
