/** The Review button in a pull request's header. The form is a frame, which sends the review. */
namespace Gangway.ReviewButton {
  async function open(page: Page | null): Promise<void> {
    const outcome = await FrameDialog.open({
      name: "review",
      title: "Review",
      parameters: {
        commit: page ? ViewedCommit.of(page.place) : undefined,
        viewer: SiteIdentity.viewer(),
      },
      width: 600,
      height: 540,
    });
    if (outcome) {
      Toast.show(outcome);
    }
  }

  Keyboard.add({
    id: "review",
    appliesTo: (page) => page?.view === "pr" && page.place.provider === "github",
    run: open,
  });

  Features.add({
    name: "review-button",
    views: ["pr"],
    anchors: ({ settings }) =>
      settings.showReviewButton ? Features.firstAnchor([GitHubSite.HEADER_ACTIONS]) : [],
    mount(actions, _page, signal) {
      const button = Guarded.button(
        { class: "gw-button", "aria-label": "Review", title: "Review", "aria-haspopup": "dialog" },
        () => open(Tab.page()),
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
