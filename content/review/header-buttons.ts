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
    anchors() {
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

  Commands.addWithShortcut({
    id: "review",
    appliesTo: (page) => page?.view === "pr" && Providers.of(page.place).abilities.reviews,
    run: openForm,
  });

  Features.add({
    name: "review-button",
    views: ["pr"],
    anchors: ({ settings }) =>
      Shortcuts.isOn("review", settings) ? Features.firstAnchor([HEADER_ACTIONS]) : [],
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
