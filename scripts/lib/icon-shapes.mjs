// @ts-check
// Builds the tables from which `Dom.icon` draws. Octicons and Simple Icons have thousands of icons,
// so a table holds only the ones that the source names. There are two tables: one for the
// extension's own pages, and a smaller one for the content scripts, which load on every page of a site.
import { readText } from "./root.mjs";
import { ICON_TABLES, SOURCE_FILES, surfaces } from "./surfaces.mjs";

/** Code that chooses an icon has one of these words in it. */
const CHOOSES_ICON = /icon|Toast\.show/i;
/** A string that is compared, or is the kind of a place or the name of a view, isn't an icon. */
const NOT_AN_ICON = /(?:[=!]== |\bcase |\b(?:kind|role|type): )"[\w-]+"|\bviews: \[.*?\]/g;

/** The text of each table's script, by its path. */
export function iconTables() {
  const everything = SOURCE_FILES.map(readText).join("\n");
  const inSites = contentSources().map(readText);
  const drawnInSites = inSites.filter((source) => CHOOSES_ICON.test(source)).join("\n");
  return {
    [ICON_TABLES.ownPages]: tableScript([
      ...octiconsIn(everything),
      // The list of servers in Settings shows each provider's mark.
      ...brands(["github", "gitlab", ...brandNamesIn(everything)]),
    ]),
    [ICON_TABLES.sites]: tableScript([
      ...octiconsIn(drawnInSites.replace(NOT_AN_ICON, "")),
      ...brands(brandNamesIn(inSites.join("\n"))),
    ]),
  };
}

function contentSources() {
  const { scripts = [] } = surfaces().find(({ folder }) => folder === "content") ?? {};
  return SOURCE_FILES.filter((file) => scripts.includes(`dist/${file.replace(/\.ts$/, ".js")}`));
}

/** @param {unknown[]} entries */
function tableScript(entries) {
  const lines = entries.map((entry) => JSON.stringify(entry)).join(",\n");
  return `// See licences/octicons.txt and licences/simple-icons.txt.\nvar iconShapes = new Map([\n${lines}\n]);\n`;
}

/**
 * Every quoted word that is an Octicon's name. A word that is one by chance only costs a few bytes.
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
function brandNamesIn(source) {
  return [...source.matchAll(/brand: "(\w+)"/g)].map(([, name]) => name);
}

/** @param {string[]} names As Simple Icons spells them. */
function brands(names) {
  return [...new Set(names)].sort().map((name) => {
    const paths = pathsIn(readText(`node_modules/simple-icons/icons/${name}.svg`));
    return [`brand:${name}`, { viewBox: "0 0 24 24", paths }];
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
