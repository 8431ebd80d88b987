/** Reads the id of the repository from GitLab's body or GitHub's metas. */
namespace Gangway.SiteIdentity {
  const meta = (name: string) =>
    document.head.querySelector<HTMLMetaElement>(`[name=octolytics-dimension-repository_${name}]`)
      ?.content;

  /** The id is 0 unless the page agrees with the address, which rules out a stale one. */
  export function of(place: Place): Jump.Identified {
    const { projectFullPath = meta("nwo"), projectId = meta("id") } = document.body.dataset;
    const id = projectFullPath === Places.project(place) && Number(projectId);
    return { ...place, id: id || 0 };
  }
}
