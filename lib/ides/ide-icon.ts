namespace Gangway.IdeIcon {
  /** The target's logo, or else its first letter on a colour that is derived from its name. */
  export function of({
    name,
    brand,
    octicon,
    color,
  }: Pick<Target, "name" | "brand" | "octicon" | "color">) {
    if (brand || octicon) {
      const mark = Dom.icon(octicon ?? `brand:${brand}`);
      mark.style.color = color ?? "inherit";
      return mark;
    }
    const letters = [...name.trim()];
    const hue = letters.reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 0);
    const tile = Dom.el("span", {
      class: "gw-initial",
      "aria-hidden": "true",
      "data-initial": letters[0]?.toUpperCase(),
    });
    tile.style.background = color ?? `oklch(0.52 0.15 ${hue})`;
    return tile;
  }
}
