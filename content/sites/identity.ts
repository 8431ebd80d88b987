/** Reads which repository a page shows, and to whom, on either site. */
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

  /** The login that the page is signed in as. GitLab gives it in a script of the head. */
  export function viewer(): string | undefined {
    const named = document.head.querySelector<HTMLMetaElement>("meta[name=user-login]");
    if (named) {
      return named.content || undefined;
    }
    const scripts = [...document.head.querySelectorAll("script")].map(({ text }) => text);
    return /\bgon\.current_username="([\w.-]+)"/.exec(scripts.join())?.[1];
  }
}
