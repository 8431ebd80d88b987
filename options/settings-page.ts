/** Runs the settings page: its menu, and either one section or the results of a search. */
namespace Gangway.SettingsPage {
  const main = document.querySelector("#section") as HTMLElement;
  const menu = document.querySelector("#sections") as HTMLElement;
  const searchBox = document.querySelector("#search") as HTMLInputElement;
  let shown = new AbortController();
  let search: SettingsSearch | undefined;

  function currentSection(): Sections.Section {
    const sections = Sections.all();
    const [first] = sections;
    return sections.find(({ id }) => `#${id}` === location.hash) ?? (first as Sections.Section);
  }

  /** Ends what `main` shows now, and gives the signal for what it shows next. */
  function leave(): AbortSignal {
    shown.abort();
    shown = new AbortController();
    return shown.signal;
  }

  function drawMenu(): void {
    const current = currentSection();
    const listed = Sections.all().filter(
      (section) => section === current || Sections.isOn(section, LiveSettings.current()),
    );
    const links = listed.map(({ id, icon, title }) => {
      const isCurrent = id === current.id && !search;
      const attributes = { href: `#${id}`, "aria-current": isCurrent && "page", "data-key": id };
      return Dom.el(
        "a",
        { ...attributes, onclick: () => search && open(id) },
        Dom.icon(icon),
        title,
      );
    });
    Repaint.into(menu, ...links);
  }

  function showSection(): void {
    const section = currentSection();
    const signal = leave();
    search = undefined;
    searchBox.value = "";
    drawMenu();
    const help = Dom.el(
      "a",
      { href: `/dist/manual/${section.manualPage}.html`, target: "_blank", class: "manual-link" },
      Dom.icon("book"),
      "Read the manual",
    );
    const heading = Dom.el("div", { class: "heading" }, Dom.el("h2", {}, section.title), help);
    const content = [heading, offNotice(section, signal), ...section.render(signal)];
    Dom.fill(main, Dom.el("div", { class: "stack" }, ...content));
  }

  /** A section that has left the menu can still be reached by its address, or by the search. */
  function offNotice(section: Sections.Section, signal: AbortSignal): HTMLElement {
    const notice = Views.notice(
      "info",
      "These settings have no effect now, because their feature is off. You can turn it on under ",
      Dom.el("a", { href: "#features" }, "Features"),
      ".",
    );
    LiveSettings.watch(signal, (settings) => {
      notice.hidden = Sections.isOn(section, settings);
    });
    return notice;
  }

  /** `label` names a control of the section, which then gets the focus. */
  function open(id: string, label?: string): void {
    history.pushState(null, "", `#${id}`);
    showSection();
    if (label) {
      SettingsSearch.reveal(main, label, shown.signal);
    }
  }

  function onSearchInput(): void {
    if (!searchBox.value.trim()) {
      if (search) {
        showSection();
      }
      return;
    }
    if (!search) {
      search = new SettingsSearch(open, leave());
      Dom.fill(main, search.element);
      drawMenu();
    }
    search.setText(searchBox.value);
  }

  function onSearchKey(event: KeyboardEvent): void {
    const firstResult = search?.element.querySelector("a");
    if (event.key === "Enter") {
      firstResult?.click();
    } else if (event.key === "ArrowDown") {
      event.preventDefault();
      firstResult?.focus();
    }
  }

  function focusSearchOnSlash(event: KeyboardEvent): void {
    if (event.key === "/" && !event.defaultPrevented && !Dom.isTyping(event)) {
      event.preventDefault();
      searchBox.focus();
    }
  }

  async function start(): Promise<void> {
    await LiveSettings.start();
    const typedEarly = searchBox.value;
    showSection();
    searchBox.value = typedEarly;
    onSearchInput();
    LiveSettings.watch(new AbortController().signal, drawMenu);
    addEventListener("hashchange", showSection);
    addEventListener("keydown", focusSearchOnSlash);
    searchBox.addEventListener("input", onSearchInput);
    searchBox.addEventListener("keydown", onSearchKey);
  }

  document.addEventListener("DOMContentLoaded", start);
}
