/**
 * Our additions to the header of a pull request, issue or commit on GitHub: a row for buttons,
 * where the header has none, and the Review button. The review form itself is in `frames/review/`.
 */
namespace Gangway.HeaderButtons {
  const { BARE_HEADERS, HEADER_ACTIONS } = GitHubSite;

  // For a user who is signed out, GitHub hides the row.
  Features.add({
    name: "header-actions",
    views: ["pr", "commit", "issue"],
    anchors({ settings }) {
      const { featureOpenInIde, featureDownloads, featureAsText, featureReviewHelpers } = settings;
      if (!(featureOpenInIde || featureDownloads || featureAsText || featureReviewHelpers)) {
        return [];
      }
      const hasOwn = Features.shown(HEADER_ACTIONS).some((actions) => !actions.matches(".gw"));
      return hasOwn ? [] : Features.firstAnchor(BARE_HEADERS.map(({ selector }) => selector));
    },
    keys: () => [],
    mount(anchor) {
      const actions = Dom.el("div", { class: "gw gw-actions", "data-gangway": "actions" });
      Features.insertAt(actions, anchor, BARE_HEADERS);
      // Other features use the new row as their anchor.
      Tab.schedule();
      return [actions];
    },
  });

  async function openForm(page: Page | null): Promise<void> {
    const outcome = await FrameDialog.open({
      name: "review",
      title: "Review",
      parameters: {
        commit: page ? ViewedCommit.of(page.place) : undefined,
        viewer: Page.viewer(),
      },
      width: 600,
      height: 540,
    });
    if (outcome) {
      Toast.show(outcome);
    }
  }

  /** Whether Gangway has an account for this tab. It is asked only if the page is signed out. */
  let hasAccount = false;

  function offersReviews(page: Page | null): page is Page {
    return (
      page?.view === "pr" &&
      Providers.of(page.place).abilities.reviews &&
      Shortcuts.isOn("review", page.settings)
    );
  }

  /** A user who is signed in neither to the page nor to Gangway can't review. */
  function canReview(page: Page | null): boolean {
    return offersReviews(page) && (hasAccount || Page.viewer() !== undefined);
  }

  Features.add({
    name: "review-account",
    views: ["pr"],
    anchors: (page) => (offersReviews(page) && !Page.viewer() ? [document.head] : []),
    mount(_head, { place }, signal) {
      async function ask(): Promise<void> {
        const asking = Messages.send("review.hasAccount", { place });
        hasAccount = (await asking.catch(ApiError.ignore)) ?? hasAccount;
        Tab.schedule();
      }
      // The user adds an account in another tab, or chooses one in the popup, and then returns.
      addEventListener("focus", Dom.trustedOnly(ask), { signal });
      ask();
      return [];
    },
  });

  Commands.addWithShortcut({ id: "review", appliesTo: canReview, run: openForm });

  Features.add({
    name: "review-button",
    views: ["pr"],
    anchors: (page) => (canReview(page) ? Features.firstAnchor([HEADER_ACTIONS]) : []),
    mount(actions, _page, signal) {
      const button = Features.button(
        { class: "gw-button", "aria-label": "Review", title: "Review", "aria-haspopup": "dialog" },
        () => openForm(Tab.page()),
        Dom.icon("code-review"),
        Dom.el("span", { class: "gw-label" }, "Review"),
      );
      const control = Dom.el("div", { class: "gw", "data-gangway": "review" }, button);
      actions.append(control);
      ToolbarFit.keep(control, signal);
      return [control];
    },
  });
}
