/** The Open in IDE button, split in two once a default IDE is set. */
namespace Gangway.OpenInIde {
  function defaultButton(page: Page): HTMLElement | undefined {
    const described = page.settings.defaultIde && page.describe();
    const offer =
      described && IdeOptions.byDefault(described.place, page.settings, described.facts);
    if (!offer) {
      return undefined;
    }
    const label = `Open in ${offer.target.name}`;
    const link = Dom.el(
      "a",
      { class: "gw-button", rel: "noreferrer", "aria-label": label, title: label },
      IdeIcon.of(offer.target),
      Dom.el("span", { class: "gw-label" }, label),
    );
    IdeLink.show(link, offer);
    SharedRefs.learn(described.place).then(() => {
      const { place, facts } = page.describe();
      IdeLink.show(link, Links.build(offer.target, place, page.settings, facts) ?? offer);
    });
    IdeLink.wire(link, () => IdeLink.atPage(offer));
    return link;
  }

  function menuButton(isSplit: boolean): HTMLButtonElement {
    const label = isSplit ? "Open in another IDE" : "Open in IDE";
    const button = Dom.el(
      "button",
      {
        type: "button",
        class: "gw-button",
        "aria-label": label,
        title: label,
        "aria-haspopup": "dialog",
      },
      !isSplit && Dom.icon("codespaces"),
      !isSplit && Dom.el("span", { class: "gw-label" }, label),
      Dom.icon("triangle-down"),
    );
    const attachOnce = () => button.popoverTargetElement ?? IdeMenu.attach(button);
    button.addEventListener("click", Dom.trustedOnly(attachOnce));
    return button;
  }

  function anchorsOn({ site, view }: Page): Anchor[] {
    return site.openAnchors.filter(({ views }) => views?.includes(view) ?? true);
  }

  Features.add({
    name: "open-in-ide",
    views: ["home", "tree", "blob", "pr", "commit", "compare", "history", "wiki", "issue"],
    anchors(page, isSettled) {
      if (!page.settings.showOpenButton || (page.view === "compare" && !page.place.ref)) {
        return [];
      }
      const found = Features.firstAnchor(anchorsOn(page).map(({ selector }) => selector));
      // The body is outside React's markup, so it serves even if that never hydrates.
      return found.length === 0 && isSettled ? [document.body] : found;
    },
    mount(anchor, page, signal) {
      const main = defaultButton(page);
      const attributes = { class: "gw gw-open", "data-gangway": "open" };
      const control = Dom.el("div", attributes, main, menuButton(Boolean(main)));
      Features.insertAt(control, anchor, anchorsOn(page));
      if (anchor === document.body) {
        control.classList.add("gw-floating");
      } else {
        ToolbarFit.keep(control, signal);
      }
      return [control];
    },
  });
}
