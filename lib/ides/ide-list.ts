namespace Gangway {
  const MOST_WITHOUT_FILTER = 6;

  /** The grouped, filterable list of IDEs in the page's menu and in the popup. */
  export class IdeList {
    readonly element: HTMLElement;
    readonly listbox = new Listbox("IDEs");
    private readonly empty = Dom.el("div", { class: "gw-empty", role: "status" });
    private readonly filter = Dom.el("input", {
      class: "gw-input",
      placeholder: "Filter IDEs",
      "aria-label": "Filter IDEs",
      autocomplete: "off",
      spellcheck: "false",
      oninput: UserEvents.only(() => this.render()),
    });
    private offers: Offer[] = [];

    /** `wire` makes a row open its offer. */
    constructor(private readonly wire: (link: HTMLAnchorElement, offer: Offer) => void) {
      this.listbox.controlFrom(this.filter);
      const footer = Dom.el(
        "div",
        { class: "gw-footer" },
        settingsLink("custom-ides", "plus", "Add a custom IDE"),
        settingsLink("ides", "gear", "Settings"),
      );
      const parts = [this.filter, this.listbox.element, this.empty, footer];
      this.element = Dom.el("div", { class: "gw-ides" }, ...parts);
    }

    show(offers: Offer[]): void {
      this.offers = offers;
      this.filter.hidden = offers.length <= MOST_WITHOUT_FILTER;
      this.filter.value = "";
      this.render();
    }

    /** Where the keyboard starts. */
    get entry(): HTMLElement {
      return this.filter.hidden ? this.listbox.element : this.filter;
    }

    /** `/` goes to the filter, unless it is being typed. */
    handleSlash(event: KeyboardEvent): void {
      if (event.key === "/" && (event.target === this.filter || !Dom.isTyping(event))) {
        event.preventDefault();
        this.entry.focus();
      }
    }

    private render(): void {
      const words = this.filter.value.toLowerCase().split(/\s+/);
      const found = this.offers.filter(({ target: { name, aliases = "", category } }) => {
        const text = `${name} ${name.replaceAll(" ", "")} ${aliases} ${category}`.toLowerCase();
        return words.every((word) => text.includes(word));
      });
      const groups = [...Map.groupBy(found, ({ target }) => Catalog.CATEGORIES[target.category])];
      const toOption = (offer: Offer) => this.option(offer);
      this.listbox.show(
        groups.map(([label, offers]) => Listbox.group(label, offers.map(toOption))),
      );
      const reason = this.offers.length > 0 ? "matches the filter" : "that is on can open this";
      this.empty.textContent = found.length > 0 ? "" : `No IDE ${reason}. Settings has more.`;
    }

    private option(offer: Offer): HTMLElement {
      const link = Dom.el(
        "a",
        { role: "option", rel: "noreferrer", "data-ide": offer.target.id },
        IdeIcon.of(offer.target),
        Dom.el("span", { class: "gw-name" }, offer.target.name),
        Dom.el("span", { class: "gw-note" }, offer.opens),
      );
      this.wire(link, offer);
      return link;
    }
  }

  function settingsLink(section: string, icon: Dom.IconName, label: string): HTMLElement {
    const open = () => Messages.send("options.open", { section });
    const onclick = UserEvents.only(() => Toast.attempt(open));
    return Dom.el(
      "button",
      { type: "button", class: "gw-button gw-small", onclick },
      Dom.icon(icon),
      label,
    );
  }
}
