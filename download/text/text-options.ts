/** The controls for a text's include and exclude patterns, and for splitting it into parts. */
namespace Gangway.TextOptions {
  export interface Control {
    element: HTMLElement;
    refresh(): void;
  }

  export type ExportPart = (mode: "copy" | "text", part: TextDocument.Part) => Promise<unknown>;

  /** Half of a pattern can match anything, and would start a download or drop files. */
  const TYPING_PAUSE_MS = 400;
  const MIN_PART_TOKENS = 1000;
  const DEFAULT_PART_TOKENS = 100_000;

  /** `flush` applies what was typed without waiting for the pause. */
  export function patterns(
    selection: TextSelection,
    onChange: () => void,
  ): Control & { flush(): void } {
    let timer: number | undefined;
    const flush = () => {
      clearTimeout(timer);
      timer = undefined;
      if (include.value !== selection.include || exclude.value !== selection.exclude) {
        selection.setPatterns(include.value, exclude.value);
        onChange();
      }
    };
    const oninput = () => {
      clearTimeout(timer);
      timer = setTimeout(flush, TYPING_PAUSE_MS);
    };
    const area = (example: string) =>
      Dom.el("textarea", {
        class: "gw-input mono",
        rows: 3,
        spellcheck: "false",
        placeholder: `For example:\n${example}`,
        oninput,
        onblur: flush,
      });
    const [include, exclude] = [area("src/\n*.md"), area("tests/\n*.csv")];
    const help =
      "One pattern on each line, as in .gitignore. Paths start at the repository's root.";
    const element = Dom.el(
      "details",
      { class: "text-patterns", open: Boolean(selection.include || selection.exclude) },
      Dom.el("summary", {}, "Include and exclude patterns"),
      Dom.el("div", {}, Views.field("Include only", include), Views.field("Exclude", exclude)),
      Dom.el("p", { class: "gw-muted small" }, help),
    );
    const refresh = () => {
      if (timer === undefined) {
        include.value = selection.include;
        exclude.value = selection.exclude;
      }
    };
    return { element, refresh, flush };
  }

  export function parts(
    selection: TextSelection,
    counter: TokenCounter,
    onChange: () => void,
    exportPart: ExportPart,
  ): Control {
    const onchange = () => {
      const tokens = Math.max(Math.floor(size.valueAsNumber || 0), MIN_PART_TOKENS);
      size.value = String(tokens);
      const partTokens = box.checked ? tokens : undefined;
      if (partTokens !== selection.partTokens) {
        selection.partTokens = partTokens;
        onChange();
      }
    };
    const box = Dom.el("input", {
      type: "checkbox",
      checked: Boolean(selection.partTokens),
      onchange,
    });
    const size = Dom.el("input", {
      type: "number",
      class: "gw-input",
      "aria-label": "Tokens in each part",
      min: MIN_PART_TOKENS,
      step: MIN_PART_TOKENS,
      value: selection.partTokens ?? DEFAULT_PART_TOKENS,
      onchange: () => {
        box.checked = true;
        onchange();
      },
    });
    const list = Dom.el("ul", { class: "box", "aria-label": "Parts" });
    let shown: TextDocument.Part[] | undefined;
    const refresh = () => {
      // While the parts are worked out again the old rows stay, so that the page doesn't jump.
      list.inert = !counter.parts;
      if (counter.parts !== shown && (counter.parts || !selection.partTokens)) {
        shown = counter.parts;
        Dom.fill(list, ...(shown ?? []).map((part, index) => partRow(part, index, exportPart)));
      }
    };
    const label = Dom.el("label", {}, box, "Split into parts of at most");
    const controls = Views.row(label, Dom.el("span", {}, size, " tokens"));
    return { element: Dom.el("div", { class: "stack text-parts" }, controls, list), refresh };
  }

  function partRow(part: TextDocument.Part, index: number, exportPart: ExportPart): HTMLElement {
    const name = `Part ${index + 1}`;
    const done = Dom.el("span", { class: "label", hidden: true });
    const button = (label: string, mode: "copy" | "text", doneLabel: string) => {
      const action = async () => {
        await exportPart(mode, part);
        Object.assign(done, { textContent: doneLabel, hidden: false });
      };
      const element = Views.button(label, action, "gw-small");
      element.ariaLabel = `${label} part ${index + 1}`;
      return element;
    };
    const tokens = Dom.el("span", { class: "gw-muted small" }, Format.count(part.tokens, "token"));
    return Dom.el(
      "li",
      { class: "row" },
      Dom.el("span", { class: "grow" }, `${name} `, tokens, " ", done),
      button("Copy", "copy", "Copied"),
      button("Save", "text", "Saved"),
    );
  }
}
