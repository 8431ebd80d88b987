/** Switches on the rules in github-diff.css, by a node: navigation clears the root's attributes. */
namespace Gangway.StickyNumbers {
  Features.add({
    name: "sticky-line-numbers",
    views: ["blob", "pr", "commit"],
    anchors: ({ settings }) => (settings.stickyLineNumbers ? [document.body] : []),
    mount(body) {
      const marker = Dom.el("div", { class: "gw-sticky-numbers", hidden: true });
      body.prepend(marker);
      return [marker];
    },
  });
}
