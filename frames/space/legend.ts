/** What the map's colours and icons mean, with each type's share of the folder. */
namespace Gangway.Legend {
  export function create(types: Sizes.TypeShare[]): HTMLElement {
    const items = types.map(({ type, share }) =>
      Dom.el(
        "li",
        {},
        Dom.el("span", { class: "swatch", "data-type": type }, TypeLooks.icon(type)),
        Dom.el("strong", {}, TypeLooks.name(type)),
        " ",
        Dom.el("span", { class: "gw-muted" }, TypeLooks.percent(share)),
      ),
    );
    return Dom.el("ul", { class: "legend small", "aria-label": "File types" }, ...items);
  }
}
