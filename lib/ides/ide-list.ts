/**
 * The list of IDEs in the page's menu and in the popup: grouped, with a filter, and with a label on
 * each row that says what a click will do.
 *
 * Which rows there are never depends on the clones that Gangway has found. Only the labels do, and
 * in a site's page those are drawn where the site can't read them.
 */
namespace Gangway {
  interface Surface {
    /** Makes `element` open `option`. */
    connect(element: HTMLAnchorElement, option: IdeOption): void;
    /** Shown below the desktop editors. */
    desktopAdvice?: string;
    /** Draws text that the site's scripts must not read. It is as wide as `widthOf`, if given. */
    privateText?(text: string, widthOf?: string): HTMLElement;
  }

  interface Subject {
    place: Place;
    facts: PageFacts;
    settings: Settings.Values;
    clicks: IdeOptions.Clicks;
  }

  const UNLISTED_HEADING = "Not in your list";
  const LONGEST_VARIANT_LABEL = "Clone the branch";

  export class IdeList {
    readonly element: HTMLElement;
    readonly listbox = new Listbox("IDEs");
    /** Where the keyboard starts. */
    readonly filter = Dom.el("input", {
      class: "gw-input",
      placeholder: "Filter IDEs",
      "aria-label": "Filter IDEs",
      autocomplete: "off",
      spellcheck: "false",
      oninput: Dom.trustedOnly(() => this.render()),
    });
    private readonly empty = Dom.el("div", { class: "gw-empty", role: "status" });
    /** One suggestion at a time: to choose a default IDE, or else to find the user's clones. */
    private readonly suggestion = Dom.el("div", { class: "gw-suggestion" });
    private readonly footer = Dom.el("div", { class: "gw-footer" });
    private subject: Subject | undefined;
    private options: IdeOption[] = [];
    /** `undefined` until the worker has said whether it knows a clone. */
    private found: { foundClone?: CloneFolder } | undefined;
    private suggestedDefault: Target | undefined;

    constructor(private readonly surface: Surface) {
      this.listbox.controlFrom(this.filter);
      const parts = [this.filter, this.listbox.element, this.empty, this.suggestion, this.footer];
      this.element = Dom.el("div", { class: "gw-ides" }, ...parts);
    }

    /** Without a subject, the list is empty. */
    show(subject?: Subject, filterText = ""): void {
      const { place, settings, facts, clicks } = subject ?? {};
      this.subject = subject;
      this.options = place && settings ? IdeOptions.forPlace(place, settings, facts, clicks) : [];
      this.found = undefined;
      this.filter.value = filterText;
      this.render();
      this.showSuggestion();
      Dom.fill(
        this.footer,
        settingsButton("custom-ides", "Add a custom IDE", "plus"),
        settings?.hasCodeFolders && settingsButton("checkouts", "Clones", "file-directory"),
        settingsButton("ides", "Settings", "gear"),
      );
      this.suggestDefault();
      if (subject?.settings.hasCodeFolders) {
        this.showFoundClone(subject);
      }
    }

    /** `/` goes to the filter, unless it is being typed in another box. */
    handleSlash(event: KeyboardEvent): void {
      if (event.key === "/" && (event.target === this.filter || !Dom.isTyping(event))) {
        event.preventDefault();
        this.filter.focus();
      }
    }

    forgetSuggestedDefault(): void {
      this.suggestedDefault = undefined;
    }

    private async showFoundClone(subject: Subject): Promise<void> {
      const foundClone = await IdeOptions.findClone(subject.place, subject.settings);
      if (subject === this.subject) {
        const selected = this.rows().findIndex((row) => row.ariaSelected === "true");
        this.found = { foundClone };
        this.render();
        this.listbox.activate(this.rows()[selected]);
      }
    }

    private rows(): HTMLElement[] {
      return [...this.listbox.element.querySelectorAll<HTMLElement>("[role=option]")];
    }

    private render(): void {
      const text = this.filter.value.trim();
      const scoreOf = ({ target }: IdeOption) => (text ? IdeOptions.matchScore(target, text) : 1);
      const listed = this.options.filter(scoreOf);
      const { place, settings, facts } = this.subject ?? {};
      const unlisted =
        text && place && settings
          ? IdeOptions.unlistedForPlace(place, settings, facts).filter(scoreOf)
          : [];
      const groups = Map.groupBy(listed, ({ target }) => Catalog.CATEGORIES[target.category]);
      if (unlisted.length > 0) {
        groups.set(UNLISTED_HEADING, unlisted);
      }
      this.listbox.show([...groups].map(([name, options]) => this.group(name, options)));
      // Enter must open Visual Studio for "visual studio", although VS Code matches too.
      const [best] = [...listed, ...unlisted].sort((a, b) => scoreOf(b) - scoreOf(a));
      this.listbox.activate(this.rows().find((row) => row.dataset.ide === best?.target.id));
      const reason = text
        ? "No IDE with that name can open this."
        : "No IDE in your list can open this. Type a name to find another.";
      this.empty.textContent = best ? "" : reason;
    }

    private group(name: string, options: IdeOption[]): HTMLElement {
      const group = Listbox.group(
        name,
        options.map((option) => this.row(option)),
      );
      const { desktopAdvice } = this.surface;
      if (desktopAdvice && name === Catalog.CATEGORIES.local) {
        // A listbox may hold only options, so a screen reader gets the text as a description.
        group.append(Dom.el("p", { class: "gw-advice", "aria-hidden": "true" }, desktopAdvice));
        group.ariaDescription = desktopAdvice;
      }
      return group;
    }

    /** A target's other links are options of their own, because ARIA allows no controls in an option. */
    private row(option: IdeOption): HTMLElement {
      const { target, needs, others = [] } = option;
      const name = Dom.el("span", { class: "gw-name", id: Dom.uniqueId() }, target.name);
      const main = this.link(
        option,
        { "data-ide": target.id },
        IdeIcon.of(target),
        name,
        Dom.el(
          "span",
          { class: "gw-note" },
          this.label(option, ({ label }) => label),
        ),
        needs && Dom.el("span", { class: "gw-needs" }, `Needs the ${needs} extension`),
      );
      const variants = others.map((other) => {
        const label = this.label(other, (link) => variantLabel(other, link), LONGEST_VARIANT_LABEL);
        return this.link(other, { class: "gw-variant", "aria-describedby": name.id }, label);
      });
      return variants.length > 0
        ? Dom.el("div", { class: "gw-ide-row", role: "none" }, main, ...variants)
        : main;
    }

    private link(option: IdeOption, attributes: Dom.Attributes, ...content: Dom.Child[]) {
      const link = Dom.el("a", { role: "option", rel: "noreferrer", ...attributes }, ...content);
      this.surface.connect(link, { ...option, url: this.withFoundClone(option).url });
      return link;
    }

    private label(option: IdeOption, textOf: (link: Link) => string, widthOf?: string): Dom.Child {
      if (!this.dependsOnCodeFolders(option)) {
        return textOf(option);
      }
      const text = this.found ? textOf(this.withFoundClone(option)) : "";
      return this.surface.privateText?.(text, widthOf) ?? text;
    }

    private dependsOnCodeFolders({ target, variant }: IdeOption): boolean {
      const settings = variant === "clone" ? undefined : this.subject?.settings;
      return settings !== undefined && Links.dependsOnCodeFolders(target, settings);
    }

    private withFoundClone(option: IdeOption): Link {
      if (!this.subject || !this.dependsOnCodeFolders(option)) {
        return option;
      }
      const { place, settings, facts } = this.subject;
      const allFacts = { ...facts, ...this.found };
      return Links.build(option.target, place, settings, allFacts, option.variant) ?? option;
    }

    private async suggestDefault(): Promise<void> {
      this.suggestedDefault ??= await IdeOptions.takeDefaultSuggestion(this.options);
      if (this.suggestedDefault) {
        this.showSuggestion();
      }
    }

    private showSuggestion(): void {
      const target = this.suggestedDefault;
      if (target) {
        const accept = smallButton("Make default", () => this.makeDefault(target));
        Dom.fill(this.suggestion, `Open ${target.name} in one click?`, accept);
        return;
      }
      const couldOpenClone = this.options.some(
        (option) => option.action === "clone" && option.target.inClone,
      );
      const parts =
        couldOpenClone && !this.subject?.settings.hasCodeFolders
          ? ["Already have a clone?", settingsButton("checkouts", "Find my clones")]
          : [];
      Dom.fill(this.suggestion, ...parts);
    }

    private async makeDefault({ id, name }: Target): Promise<void> {
      await SettingsWriter.set({ defaultIde: id });
      this.forgetSuggestedDefault();
      this.showSuggestion();
      Toast.show(`${name} is now your default`);
    }
  }

  function variantLabel({ variant }: IdeOption, { action, label }: Link): string {
    if (action === "open-clone") {
      return "Open your clone";
    }
    return variant === "plain" && label !== "Clone" ? LONGEST_VARIANT_LABEL : "Clone";
  }

  function settingsButton(section: string, label: string, icon?: IconName): HTMLElement {
    return smallButton(label, () => Messages.send("options.open", { section }), icon);
  }

  function smallButton(label: string, act: () => unknown, icon?: IconName): HTMLElement {
    const onclick = Dom.trustedOnly(() => Toast.attempt(act));
    const attributes = { type: "button", class: "gw-button gw-small", onclick };
    return Dom.el("button", attributes, icon && Dom.icon(icon), label);
  }
}
