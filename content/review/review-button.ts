/** The Review button in a pull request's header. The form is a frame, which sends the review. */
namespace Gangway.ReviewButton {
  async function open(page: Page | null): Promise<void> {
    const outcome = await FrameDialog.open({
      name: "review",
      title: "Review",
      parameters: { commit: (page && ViewedCommit.of(page.place)) ?? "" },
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
    anchors({ settings }) {
      const actions = settings.showReviewButton && GitHubDiff.headerActions();
      return actions ? [actions] : [];
    },
    mount(actions) {
      const onclick = (event: Event) => event.isTrusted && open(Tab.page());
      const button = Dom.el(
        "button",
        { type: "button", class: "gw-button", "aria-haspopup": "dialog", onclick },
        Dom.icon("code-review"),
        "Review",
      );
      const control = Dom.el("div", { class: "gw", "data-gangway": "review" }, button);
      actions.append(control);
      return [control];
    },
  });
}
