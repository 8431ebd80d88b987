/** The Open in IDE button, split in two once a default IDE is set. */
namespace Gangway.OpenInIde {
  function defaultButton(page: Page): HTMLElement | undefined {
    const described = page.settings.defaultIde && page.describe();
    const offer = described && Offers.byDefault(described.place, page.settings, described.facts);
    if (!offer) {
      return undefined;
    }
    const label = `Open in ${offer.target.name}`;
    const link = Dom.el(
      "a",
      { class: "gw-button", href: offer.url, rel: "noreferrer", "aria-label": label },
      IdeIcon.of(offer.target),
      Dom.el("span", { class: "gw-wide" }, label),
    );
    for (const type of ["click", "auxclick"]) {
      link.addEventListener(type, () => IdeLink.follow(link, offer.target));
    }
    return link;
  }

  function menuButton(isSplit: boolean): HTMLButtonElement {
    const label = isSplit ? "Open in another IDE" : "Open in IDE";
    const button = Dom.el(
      "button",
      { type: "button", class: "gw-button", "aria-label": label, "aria-haspopup": "dialog" },
      !isSplit && Dom.icon("codespaces"),
      !isSplit && Dom.el("span", { class: "gw-wide" }, label),
      Dom.icon("triangle-down"),
    );
    button.addEventListener("click", () => IdeMenu.attach(button), { once: true });
    return button;
  }

  function visibleAnchor({ site }: Page): Element | undefined {
    for (const { selector } of site.openAnchors) {
      // GitHub has a wide and a narrow copy of some controls.
      const anchor = [...document.querySelectorAll(selector)].find((one) => one.checkVisibility());
      if (anchor) {
        return anchor;
      }
    }
    return undefined;
  }

  Features.add({
    name: "open-in-ide",
    views: ["home", "tree", "blob", "pr", "commit"],
    anchors(page, isSettled) {
      const anchor =
        page.settings.showOpenButton && (visibleAnchor(page) ?? (isSettled && document.body));
      return anchor ? [anchor] : [];
    },
    mount(anchor, page) {
      const position = page.site.openAnchors.find(({ selector }) =>
        anchor.matches(selector),
      )?.position;
      const main = defaultButton(page);
      const control = Dom.el(
        "div",
        { class: `gw gw-open${position ? "" : " gw-floating"}`, "data-gangway": "open" },
        main,
        menuButton(Boolean(main)),
      );
      anchor.insertAdjacentElement(position ?? "beforeend", control);
      return [control];
    },
  });
}
