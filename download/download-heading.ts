/** Says what is being downloaded, and from where. */
namespace Gangway.DownloadHeading {
  let planShown: DownloadPlan | undefined;
  let isText = false;

  export function show(place: Place, asText: boolean): void {
    isText = asText;
    render(place, place.path ?? "");
  }

  export function showPlan(plan: DownloadPlan | undefined): void {
    if (plan && plan !== planShown) {
      planShown = plan;
      render(plan.place, plan.root, plan);
    }
  }

  function render(place: Place, path: string, plan?: DownloadPlan): void {
    const { host, ref, pr } = place;
    const commit = plan?.commit ?? place.commit;
    const picks = plan?.picks.length ?? 1;
    const project = `${host === Hosts.GITHUB.host ? "" : `${host}/`}${Places.project(place)}`;
    const heading = document.querySelector("h1") as HTMLElement;
    const name = path.split("/").at(-1) || place.repo;
    heading.textContent = isText ? `${name} as text` : `Download ${name}`;
    Dom.fill(
      document.querySelector("#subject") as HTMLElement,
      fact("repo", Views.link(RepoUrl.pageUrl(place), project)),
      ref &&
        !Places.isAtCommit(place) &&
        fact(place.refKind === "tags" ? "tag" : "git-branch", ref),
      pr !== undefined && fact("git-pull-request", Places.pullLabel(place)),
      commit && fact("git-commit", commit.slice(0, 7)),
      path && fact(place.kind === "blob" ? "file" : "file-directory", path),
      picks > 1 && fact("checkbox", `${picks.toLocaleString("en")} selected`),
    );
  }

  function fact(icon: IconName, content: Dom.Child): HTMLElement {
    return Dom.el("span", {}, Dom.icon(icon), content, " ");
  }
}
