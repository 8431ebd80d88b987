import { readFileSync } from "node:fs";

class Markup {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

export const raw = (text) => new Markup(text);

/** A template tag that escapes its values, except those that are markup already. */
export function markup(strings, ...values) {
  return raw(String.raw({ raw: strings }, ...values.map(toText)));
}

function toText(value) {
  if (Array.isArray(value)) {
    return value.map(toText).join("");
  }
  const text = String(value || "");
  return value instanceof Markup
    ? text
    : text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export const encodePath = (path) => path.split("/").map(encodeURIComponent).join("/");

/** In early 2025, some of GitHub's icons weren't named by a class. */
export function octicon(name, classes = "", isNamed = true) {
  const file = new URL(
    `../../../node_modules/@primer/octicons/build/svg/${name}-16.svg`,
    import.meta.url,
  );
  return raw(
    readFileSync(file, "utf8").replace(
      "<svg",
      `<svg aria-hidden="true" class="octicon ${isNamed ? `octicon-${name}` : ""} ${classes}"`,
    ),
  );
}
