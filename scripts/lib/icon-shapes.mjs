// @ts-check
// Collects the icons that the source names into one table, from which `Dom.icon` draws.
import { filesBelow, readText } from "./root.mjs";

/** A script that defines `iconShapes`. */
export function iconShapesScript() {
  const source = JSON.parse(readText("tsconfig.json"))
    .include.flatMap(filesBelow)
    .filter((/** @type {string} */ file) => file.endsWith(".ts"))
    .map(readText)
    .join("\n");
  const entries = [...octiconsIn(source), ...brandsIn(source)];
  const lines = entries.map((entry) => JSON.stringify(entry)).join(",\n");
  return `// See licences/octicons.txt and licences/simple-icons.txt.\nvar iconShapes = new Map([\n${lines}\n]);\n`;
}

/**
 * Every quoted word that is an Octicon's name. A word that only happens to be one does no harm.
 * @param {string} source
 */
function octiconsIn(source) {
  const octicons = JSON.parse(readText("node_modules/@primer/octicons/build/data.json"));
  const words = [...new Set(source.match(/(?<=")[a-z-]+(?=")/g))].sort();
  return words.flatMap((name) => {
    const icon = octicons[name]?.heights?.[16];
    return icon ? [[name, { viewBox: `0 0 ${icon.width} 16`, paths: pathsIn(icon.path) }]] : [];
  });
}

/** @param {string} source */
function brandsIn(source) {
  const named = [...source.matchAll(/brand: "(\w+)"/g)].map(([, slug]) => slug);
  return [...new Set(["github", "gitlab", ...named])].sort().map((slug) => {
    const paths = pathsIn(readText(`node_modules/simple-icons/icons/${slug}.svg`));
    return [`brand:${slug}`, { viewBox: "0 0 24 24", paths }];
  });
}

/**
 * The attributes of each `<path>`.
 * @param {string} markup
 */
function pathsIn(markup) {
  return [...markup.matchAll(/<path\b[^>]*>/g)].map(([tag]) => {
    const attributes = [...tag.matchAll(/([\w-]+)="([^"]*)"/g)];
    return Object.fromEntries(attributes.map(([, name, value]) => [name, value]));
  });
}
