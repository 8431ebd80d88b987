namespace Gangway {
  const MAX_WITHOUT_FILTER = 6;
  const VARIANTS: Record<LinkVariant, string> = { plain: "Plain link", clone: "Clone" };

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
      oninput: Dom.trustedOnly(() => this.render()),
    });
    private readonly defaultOffer = Dom.el("div", { class: "gw-default-offer" });
    private offers: IdeOption[] = [];

    /** `wire` makes a row open its offer. */
    constructor(private readonly wire: (link: HTMLAnchorElement, offer: IdeOption) => void) {
      this.listbox.controlFrom(this.filter);
      const footer = Dom.el(
        "div",
        { class: "gw-footer" },
        settingsLink("custom-ides", "plus", "Add a custom IDE"),
        settingsLink("ides", "gear", "Settings"),
      );
      const parts = [this.filter, this.listbox.element, this.empty, this.defaultOffer, footer];
      this.element = Dom.el("div", { class: "gw-ides" }, ...parts);
    }

    show(offers: IdeOption[]): void {
      this.offers = offers;
      this.filter.hidden = offers.length <= MAX_WITHOUT_FILTER;
      this.filter.value = "";
      this.render();
      this.offerDefault();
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

    private async offerDefault(): Promise<void> {
      const target = await DefaultOffer.take(this.offers);
      if (!target) {
        return;
      }
      const accept = async () => {
        await SettingsWriter.set({ defaultIde: target.id });
        this.withdrawOffer();
        Toast.show(`${target.name} is now your default`);
      };
      const onclick = Dom.trustedOnly(() => Toast.attempt(accept));
      const button = Dom.el(
        "button",
        { type: "button", class: "gw-button gw-small", onclick },
        "Make default",
      );
      Dom.fill(this.defaultOffer, `Open ${target.name} in one click?`, button);
    }

    withdrawOffer(): void {
      Dom.fill(this.defaultOffer);
    }

    private render(): void {
      const words = this.filter.value.toLowerCase().split(/\s+/);
      const found = this.offers.filter(({ target: { name, aliases = "", category } }) => {
        const text = `${name} ${name.replaceAll(" ", "")} ${aliases} ${category}`.toLowerCase();
        return words.every((word) => text.includes(word));
      });
      const groups = [...Map.groupBy(found, ({ target }) => Catalog.CATEGORIES[target.category])];
      const toOption = (offer: IdeOption) => this.row(offer);
      this.listbox.show(
        groups.map(([label, offers]) => Listbox.group(label, offers.map(toOption))),
      );
      const reason = this.offers.length > 0 ? "matches the filter" : "that is on can open this";
      this.empty.textContent = found.length > 0 ? "" : `No IDE ${reason}. Settings has more.`;
    }

    /** A target's other links are options of their own, since an option may hold no controls. */
    private row(offer: IdeOption): HTMLElement {
      const { target, needs, opens, others = [] } = offer;
      const name = Dom.el("span", { class: "gw-name", id: Dom.uniqueId() }, target.name);
      const main = this.option(
        offer,
        { "data-ide": target.id },
        IdeIcon.of(target),
        name,
        Dom.el("span", { class: "gw-note" }, opens),
        needs && Dom.el("span", { class: "gw-needs" }, `Needs the ${needs} extension`),
      );
      const chips = others.map((other) => {
        const attributes = { class: "gw-variant", title: other.opens, "aria-describedby": name.id };
        return this.option(other, attributes, other.variant && VARIANTS[other.variant]);
      });
      return chips.length > 0
        ? Dom.el("div", { class: "gw-ide-row", role: "none" }, main, ...chips)
        : main;
    }

    private option(
      offer: IdeOption,
      attributes: Dom.Attributes,
      ...content: Dom.Child[]
    ): HTMLElement {
      const link = Dom.el("a", { role: "option", rel: "noreferrer", ...attributes }, ...content);
      this.wire(link, offer);
      return link;
    }
  }

  function settingsLink(section: string, icon: IconName, label: string): HTMLElement {
    const open = () => Messages.send("options.open", { section });
    const onclick = Dom.trustedOnly(() => Toast.attempt(open));
    return Dom.el(
      "button",
      { type: "button", class: "gw-button gw-small", onclick },
      Dom.icon(icon),
      label,
    );
  }
}
