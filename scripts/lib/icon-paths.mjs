// @ts-check
// An icon that is a file costs a page a request and a document of its own, which adds up at its start.
import { filesBelow, readText } from "./root.mjs";

/** Content scripts have a size limit, so they get only what every repository page shows. */
export const SITE_ICONS = [
  "bookmark",
  "code-review",
  "codespaces",
  "download",
  "file-directory",
  "triangle-down",
];

/** Every quoted word of the extension's pages. One that names no icon is passed over. */
export function wordsOfPages() {
  const sources = ["lib", "popup", "options", "download", "frames"]
    .flatMap(filesBelow)
    .filter((file) => /(?<!\.d)\.ts$/.test(file));
  return [...new Set(sources.flatMap((file) => readText(file).match(/(?<=")[a-z-]+(?=")/g) ?? []))];
}

/**
 * A script that defines `octiconPaths` for those of `names` that consist of plain paths.
 * @param {string[]} names
 */
export function iconPathsScript(names) {
  const octicons = JSON.parse(readText("node_modules/@primer/octicons/build/data.json"));
  const plainPath = /<path d="([^"]*)"\s*(?:\/>|><\/path>)/g;
  const entries = names.toSorted().flatMap((name) => {
    const { path, width } = octicons[name]?.heights?.[16] ?? {};
    const isPlain = width === 16 && path.replace(plainPath, "") === "";
    return isPlain ? [[name, [...path.matchAll(plainPath)].map(([, outline]) => outline)]] : [];
  });
  const lines = entries.map((entry) => JSON.stringify(entry)).join(",\n");
  return `// See licences/octicons.txt.\nvar octiconPaths = new Map([\n${lines}\n]);\n`;
}
