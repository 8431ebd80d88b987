namespace Gangway.IdeMenu {
  /** Builds the menu and makes `button` toggle it. Escape and a click outside are the popover's. */
  export function attach(button: HTMLButtonElement): void {
    const list = new IdeList((link, offer) => {
      IdeLink.show(link, offer);
      IdeLink.wire(
        link,
        () => IdeLink.atPage(offer),
        () => menu.hidePopover(),
      );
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
        // The site has its own uses for these keys.
        event.stopPropagation();
        list.handleSlash(event);
      }),
    );
    menu.addEventListener(
      "beforetoggle",
      ({ newState, isTrusted }) => isTrusted && newState === "open" && fill(list),
    );
    button.after(menu);
    button.popoverTargetElement = menu;
  }

  /** `autofocus` serves when this ends before the popover shows, and `focus` when after. */
  async function fill(list: IdeList): Promise<void> {
    const page = Tab.page();
    const clicks = page?.settings.smartSort ? await Clicks.load() : {};
    const { place, facts } = page?.describe() ?? {};
    list.withdrawOffer();
    list.show(page && place ? IdeOptions.forPlace(place, page.settings, facts, clicks) : []);
    list.entry.autofocus = true;
    list.entry.focus({ preventScroll: true });
    if (place && (await SharedRefs.learn(place))) {
      await fill(list);
    }
  }
}
