/**
 * The Open in IDE button and its menu. Once the user has a default IDE the button has two parts: one
 * opens that IDE, and the other opens the menu. The menu is built when it is first opened.
 */
namespace Gangway.OpenInIde {
  function defaultButton(page: Page, signal: AbortSignal): HTMLElement | undefined {
    const { settings } = page;
    const described = settings.defaultIde && page.describe();
    const option = described && IdeOptions.byDefault(described.place, settings, described.facts);
    if (!option) {
      return undefined;
    }
    const { target } = option;
    const label = Dom.el("span", { class: "gw-label" });
    const link = Dom.el("a", { class: "gw-button", rel: "noreferrer" }, IdeIcon.of(target), label);
    if (Links.dependsOnCodeFolders(target, settings)) {
      link.title = labelOf(target);
      keepPrivateLabel(label, target, page, signal);
    } else {
      const text = labelOf(target, option);
      label.textContent = text;
      link.title = text;
      link.ariaLabel = text;
    }
    IdeLink.setHref(link, option);
    SharedRefs.learn(described.place).then(() => {
      const { place, facts } = page.describe();
      IdeLink.setHref(link, Links.build(target, place, settings, facts) ?? option);
    });
    IdeLink.connect(link, () => IdeLink.forThisPage(option));
    return link;
  }

  function labelOf(target: Target, link?: Link | null): string {
    const clones = link?.action === "clone" && target.clones === "always";
    return `${clones ? "Clone" : "Open"} in ${target.name}`;
  }

  /** Asks again when the user comes back to the page, since they may have just made the clone. */
  function keepPrivateLabel(label: HTMLElement, target: Target, page: Page, signal: AbortSignal) {
    const show = (text: string) =>
      Dom.fill(label, PrivateViews.label(text, `Clone in ${target.name}`));
    async function update(): Promise<void> {
      const { place, facts } = page.describe();
      const foundClone = await IdeOptions.findClone(place, page.settings);
      show(labelOf(target, Links.build(target, place, page.settings, { ...facts, foundClone })));
    }
    show(target.name);
    update();
    addEventListener("focus", Dom.trustedOnly(update), { signal });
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
    const attachOnce = () => button.popoverTargetElement ?? attachMenu(button);
    button.addEventListener("click", Dom.trustedOnly(attachOnce));
    return button;
  }

  /** The menu is a popover, so the browser closes it on Escape and on a click outside. */
  function attachMenu(button: HTMLButtonElement): void {
    const list = new IdeList({
      privateText: PrivateViews.label,
      connect(element, option) {
        IdeLink.setHref(element, option);
        IdeLink.connect(
          element,
          () => IdeLink.forThisPage(option),
          () => menu.hidePopover(),
        );
      },
    });
    const menu = Dom.el(
      "div",
      {
        class: "gw-menu",
        popover: "auto",
        role: "dialog",
        "aria-label": "Open in IDE",
        tabindex: -1,
      },
      list.element,
    );
    menu.addEventListener(
      "keydown",
      Dom.trustedOnly((event) => {
        // Otherwise the site's own shortcuts would react to these keys.
        event.stopPropagation();
        list.handleSlash(event);
      }),
    );
    menu.addEventListener(
      "beforetoggle",
      ({ newState, isTrusted }) => isTrusted && newState === "open" && fillMenu(list),
    );
    button.after(menu);
    button.popoverTargetElement = menu;
  }

  async function fillMenu(list: IdeList): Promise<void> {
    const page = Tab.page();
    const clicks = page?.settings.smartSort ? await IdeOptions.loadClicks() : {};
    const subject = page ? { ...page.describe(), settings: page.settings, clicks } : undefined;
    list.forgetSuggestedDefault();
    list.show(subject);
    // `autofocus` works if the popover isn't shown yet, and `focus` if it is.
    list.filter.autofocus = true;
    list.filter.focus({ preventScroll: true });
    if (subject && (await SharedRefs.learn(subject.place))) {
      await fillMenu(list);
    }
  }

  function anchorsOn({ site, view }: Page): Anchor[] {
    return site.openAnchors.filter(({ views }) => views?.includes(view) ?? true);
  }

  Features.add({
    name: "open-in-ide",
    views: ["home", "tree", "blob", "pr", "commit", "compare", "history", "wiki", "issue"],
    anchors(page, isSettled) {
      const isOn = page.settings.featureOpenInIde && page.settings.showOpenButton;
      if (!isOn || (page.view === "compare" && !page.place.ref)) {
        return [];
      }
      const found = Features.firstAnchor(anchorsOn(page).map(({ selector }) => selector));
      // The body is outside React's markup, so it serves even if that never hydrates.
      return found.length === 0 && isSettled ? [document.body] : found;
    },
    mount(anchor, page, signal) {
      const main = defaultButton(page, signal);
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
