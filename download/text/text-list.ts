/** Lists a text's files, largest first, each with a checkbox that includes it. */
namespace Gangway.TextList {
  /** More rows at once would only slow the page. */
  const ROWS_AT_ONCE = 200;

  export interface List {
    element: HTMLElement;
    /** Updates the rows without sorting them again, so that no row moves under the mouse. */
    refresh(): void;
  }

  export function render(
    title: string,
    items: TextItems.Item[],
    toggle: (item: TextItems.Item) => void,
  ): List {
    const waiting = items.toSorted((a, b) => (b.bytes ?? 0) - (a.bytes ?? 0));
    const rows: List[] = [];
    const list = Dom.el("ul", { class: "box text-files", "aria-label": title });
    const showMore = () => {
      const added = waiting.splice(0, ROWS_AT_ONCE).map((item) => row(item, toggle));
      rows.push(...added);
      list.append(...added.map(({ element }) => element));
      more.hidden = waiting.length === 0;
    };
    const more = Views.button("Show more", showMore, "gw-small");
    showMore();
    const counter = Dom.el("span", { class: "counter" }, items.length.toLocaleString("en"));
    const heading = Dom.el("h2", { class: "row" }, title, counter);
    return {
      element: Dom.el(
        "section",
        { class: "stack", hidden: items.length === 0 },
        heading,
        list,
        more,
      ),
      refresh() {
        for (const one of rows) {
          one.refresh();
        }
      },
    };
  }

  function row(item: TextItems.Item, toggle: (item: TextItems.Item) => void): List {
    const box = Dom.el("input", {
      type: "checkbox",
      "aria-label": item.kind === "diff" ? `Diff of ${item.path}` : item.path,
      disabled: !item.entry && !item.content,
      onchange: () => toggle(item),
    });
    const note = Dom.el("span", { class: "gw-muted small" });
    const figures = Dom.el("span", { class: "gw-muted small figures" });
    const refresh = () => {
      box.checked = item.isIncluded;
      note.textContent = noteOn(item);
      figures.textContent = figuresOf(item);
    };
    refresh();
    const icon = Dom.icon(item.kind === "diff" ? "file-diff" : "file");
    const name = Dom.el("span", { class: "grow" }, item.path, " ", note);
    return { element: Dom.el("li", {}, Dom.el("label", {}, box, icon, name, figures)), refresh };
  }

  function noteOn(item: TextItems.Item): string {
    if (item.isIncluded && item.content?.isBase64) {
      return `${item.reason}, as Base64`;
    }
    return item.reason || item.failure ? TextItems.whyLeftOut(item) : "";
  }

  function figuresOf({ content, bytes, isIncluded }: TextItems.Item): string {
    if (content && (isIncluded || !content.isBase64)) {
      const tokens = Format.count(TextDocument.tokensIn(content.bytes), "token");
      return `${Format.count(content.lines, "line")} · ${tokens}`;
    }
    return bytes === undefined ? "" : Format.bytes(bytes);
  }
}
