/**
 * Finds a setting by the words in its label or its note.
 *
 * There is no list of settings to keep up to date. The search draws every section outside the page,
 * and reads the labels from that.
 */
namespace Gangway {
  const LABELS = "label, h3, legend, summary, [data-searchable], button.gw-button:not(.icon-only)";
  const CONTROLS = "input, select, textarea, button, summary";
  const MAX_RESULTS = 30;

  interface Entry {
    section: Sections.Section;
    /** Empty for the section itself. */
    label: string;
    note: string;
  }

  export class SettingsSearch {
    private readonly results = Dom.el("div");
    readonly element = Dom.el(
      "div",
      { class: "stack" },
      Dom.el("div", { class: "heading" }, Dom.el("h2", {}, "Search results")),
      this.results,
    );
    private readonly drawn: [Sections.Section, HTMLElement][];
    private words: string[] = [];

    constructor(
      private readonly open: (sectionId: string, label?: string) => void,
      signal: AbortSignal,
    ) {
      this.drawn = Sections.all().map((section) => {
        const terms = section.searchTerms?.map((term) => Dom.el("h3", {}, term));
        return [section, Dom.el("div", {}, ...(terms ?? section.render(signal)))];
      });
      for (const [, content] of this.drawn) {
        onChangeIn(content, () => this.draw(), signal);
      }
    }

    /** Scrolls to the control with this label and focuses it, as soon as `container` has it. */
    static reveal(container: HTMLElement, label: string, signal: AbortSignal): void {
      const found = new AbortController();
      const look = () => {
        const element = labelsIn(container).find((one) => textOf(one) === label);
        if (element) {
          found.abort();
          highlight(element);
        }
      };
      onChangeIn(container, look, AbortSignal.any([signal, found.signal]));
      look();
    }

    setText(text: string): void {
      this.words = simplify(text).split(/\s+/).filter(Boolean);
      this.draw();
    }

    private draw(): void {
      const matches = this.drawn
        .flatMap(([section, content]) => entriesOf(section, content))
        .filter(({ section, label, note }) => this.matches(`${section.title} ${label} ${note}`));
      const rank = ({ section, label }: Entry) => (this.matches(label || section.title) ? 0 : 1);
      const rows = matches
        .toSorted((a, b) => rank(a) - rank(b))
        .slice(0, MAX_RESULTS)
        .map((entry) => this.row(entry));
      const status = Dom.el("p", { class: "gw-muted", role: "status" }, countLabel(matches.length));
      const list = Dom.el("ul", { class: "box search-results" }, ...rows);
      Repaint.into(this.results, Dom.el("div", { class: "stack" }, status, list));
    }

    private matches(text: string): boolean {
      const simplified = simplify(text);
      return this.words.every((word) => simplified.includes(word));
    }

    private row({ section, label, note }: Entry): HTMLElement {
      const onclick = (event: Event) => {
        event.preventDefault();
        this.open(section.id, label);
      };
      const attributes = { href: `#${section.id}`, "data-key": `${section.id} ${label}`, onclick };
      return Dom.el(
        "li",
        {},
        Dom.icon(section.icon),
        Dom.el("a", attributes, label || section.title),
        Dom.el("span", { class: "gw-muted small" }, label && section.title),
        note && Dom.el("p", { class: "gw-muted small" }, note),
      );
    }
  }

  function countLabel(count: number): string {
    if (count > MAX_RESULTS) {
      return `These are the first ${MAX_RESULTS} of ${count} results. Type more to see fewer.`;
    }
    if (count === 0) {
      return "No setting has these words.";
    }
    return count === 1 ? "1 result" : `${count} results`;
  }

  function simplify(text: string): string {
    return text.toLowerCase().replaceAll("’", "'");
  }

  /** Some sections fill themselves later, once they have read their data. */
  function onChangeIn(element: HTMLElement, listener: () => void, signal: AbortSignal): void {
    const observer = new MutationObserver(listener);
    observer.observe(element, { childList: true, subtree: true });
    signal.addEventListener("abort", () => observer.disconnect());
  }

  function labelsIn(container: HTMLElement): HTMLElement[] {
    const labels = [...container.querySelectorAll<HTMLElement>(LABELS)];
    // A button with only a key or a placeholder on it, such as `{path}`, isn't a setting.
    return labels.filter((one) => !one.closest("[hidden], .recorder") && /^\w/.test(textOf(one)));
  }

  function textOf(element: Element | null | undefined): string {
    return element?.textContent.trim() ?? "";
  }

  function entriesOf(section: Sections.Section, content: HTMLElement): Entry[] {
    const entries = labelsIn(content).map((element): [string, Entry] => {
      const label = textOf(element);
      const note = element.parentElement?.querySelector(":scope > label ~ p.gw-muted");
      return [label, { section, label, note: textOf(note) }];
    });
    return [{ section, label: "", note: "" }, ...new Map(entries).values()];
  }

  function highlight(label: HTMLElement): void {
    const details = label.closest("details");
    if (details) {
      details.open = true;
    }
    const area = label.closest<HTMLElement>("li, .field, .toggle") ?? label;
    const linked = label instanceof HTMLLabelElement ? label.control : undefined;
    const control = linked ?? area.querySelector<HTMLElement>(CONTROLS) ?? label;
    if (!control.matches(CONTROLS)) {
      control.tabIndex = -1;
    }
    area.classList.add("found");
    area.scrollIntoView({ block: "center" });
    control.focus({ preventScroll: true });
  }
}
