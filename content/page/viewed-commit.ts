/** Which commit the user is looking at, which the branch may since have moved on from. */
namespace Gangway.ViewedCommit {
  const ROUTE = "GET /repos/{owner}/{repo}/pulls/{pull_number}";

  /** The head as the API gave it when this page of the pull request appeared. */
  let onArrival: string | undefined;

  export function of(place: Place): string | undefined {
    return GitHubShown.commit(place) ?? onArrival;
  }

  Features.add({
    name: "viewed-commit",
    views: ["pr"],
    anchors({ place, settings }) {
      const isWanted = settings.showReviewButton || settings.showDiffFileButtons;
      const mustAsk = isWanted && place.provider === "github" && !GitHubShown.commit(place);
      return mustAsk ? [document.body] : [];
    },
    keys: () => [location.pathname],
    mount(_body, { place }, signal) {
      const { owner, repo, pr = 0 } = place;
      const remember = (head?: string) => {
        onArrival = head;
        Tab.schedule();
      };
      signal.addEventListener("abort", () => remember());
      Messages.apiClient(place)
        .request(ROUTE, { owner, repo, pull_number: pr }, { signal })
        .then(
          ({ data }) => remember(data.head.sha),
          // The review form says so when the commit stays unknown.
          ApiError.ignore,
        );
      return [];
    },
  });
}
