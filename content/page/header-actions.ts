/** Signed out, a pull request's header has no place for buttons. This makes one, at its end. */
namespace Gangway.HeaderActions {
  const { BARE_HEADERS, HEADER_ACTIONS } = GitHubSite;

  Features.add({
    name: "header-actions",
    views: ["pr", "commit"],
    anchors() {
      const hasOwn = Features.shown(HEADER_ACTIONS).some((actions) => !actions.matches(".gw"));
      return hasOwn ? [] : Features.firstAnchor(BARE_HEADERS.map(({ selector }) => selector));
    },
    keys: () => [],
    mount(anchor) {
      const actions = Dom.el("div", { class: "gw gw-actions", "data-gangway": "actions" });
      Features.insertAt(actions, anchor, BARE_HEADERS);
      // Other features have been waiting for this anchor.
      Tab.schedule();
      return [actions];
    },
  });
}
