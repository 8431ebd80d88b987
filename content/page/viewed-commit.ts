/**
 * The commit that the user is looking at. The branch may have moved since the page loaded, and a
 * review, permalink or download must be of what the user saw.
 *
 * Most pages name their commit. Where a pull request's page doesn't, this asks the API for the head
 * as soon as the page appears.
 */
namespace Gangway.ViewedCommit {
  const ROUTE = "GET /repos/{owner}/{repo}/pulls/{pull_number}";

  /** The pull request's head at the time that this page appeared. */
  let headAtLoad: string | undefined;

  export function of(place: Place): string | undefined {
    return Page.siteOf(place).commit?.(place) ?? headAtLoad;
  }

  Features.add({
    name: "viewed-commit",
    views: ["pr"],
    anchors({ place, settings, site }) {
      const isWanted =
        settings.featureReviewHelpers &&
        (settings.showReviewButton || settings.showDiffFileButtons);
      const mustAsk = isWanted && Providers.of(place).abilities.reviews && !site.commit?.(place);
      return mustAsk ? [document.body] : [];
    },
    keys: () => [location.pathname],
    mount(_body, { place }, signal) {
      const { owner, repo, pr = 0 } = place;
      const remember = (head?: string) => {
        headAtLoad = head;
        Tab.schedule();
      };
      signal.addEventListener("abort", () => remember());
      Messages.apiClient(place)
        .request(ROUTE, { owner, repo, pull_number: pr }, { signal })
        .then(
          ({ data }) => remember(data.head.sha),
          // If the commit stays unknown, the review form warns the user.
          ApiError.ignore,
        );
      return [];
    },
  });
}
