// @ts-check
// Works out which files each surface loads. A surface is a place where the extension's code runs:
// the content scripts, the worker, or one of its pages. Each loads the core first, then the library
// files that it uses, and then its own files.
import { existsSync } from "node:fs";
import path from "node:path";
import {
  assertNoCycle,
  definedNames,
  dependencyGraph,
  inLoadOrder,
  withoutProse,
} from "./dependencies.mjs";
import { popupPartIds } from "./popup-tabs.mjs";
import { filesBelow, ROOT, readText } from "./root.mjs";

export const SOURCE_FOLDERS = JSON.parse(readText("tsconfig.json")).include.filter(
  (/** @type {string} */ folder) => existsSync(path.join(ROOT, folder)),
);
export const WORKER = "background/worker.ts";

/** The content scripts get a smaller table than the extension's own pages. */
export const ICON_TABLES = { ownPages: "dist/vendor/icons.js", sites: "dist/vendor/site-icons.js" };

/** Classic scripts of packages, by the global that each defines. */
const VENDOR_SCRIPTS = {
  fuzzysort: ["dist/vendor/fuzzysort.js"],
  hashwasm: ["dist/vendor/sha1.js", "dist/vendor/sha256.js"],
  jsyaml: ["dist/vendor/js-yaml.js"],
  iconShapes: [ICON_TABLES.ownPages],
};

/** @typedef {{ scripts: string[], styles: string[] }} List */
/**
 * `parts` lists, by id, the files that the page loads later through `LazyFiles`.
 * @typedef {List & { folder: string, page?: string, parts: Record<string, List> }} Surface
 */

/** @type {string[]} */
const files = SOURCE_FOLDERS.flatMap(filesBelow);
const pages = files.filter((file) => file.endsWith(".html"));
const folders = ["content", "background", ...pages.map(path.posix.dirname)];
const sources = files.filter((file) => /(?<!\.d)\.ts$/.test(file) && file !== WORKER);
export const SOURCE_FILES = sources;
const code = new Map(sources.map((file) => [file, withoutProse(readText(file))]));
const coreFiles = sources.filter((file) => file.startsWith("lib/core/"));

/** A file may use the library and its own surface. */
const graph = dependencyGraph(code, (file, other) =>
  [undefined, homeOf(file)].includes(homeOf(other)),
);

/** @returns {Surface[]} */
export function surfaces() {
  assertNoCycle(graph);
  return folders.map((folder) => {
    const page = pages.find((file) => homeOf(file) === folder);
    const own = sources.filter((file) => homeOf(file) === folder);
    const { atStart, partIds } = splitIntoParts(folder, own);
    const { scripts, styles } = listFor(atStart);
    const base = page ? ["lib/ui/dom.css", "lib/ui/page.css"] : [];
    const besidePage = files.filter((file) => file === page?.replace(/html$/, "css"));
    const list = {
      scripts: [...new Set([...listFor(coreFiles).scripts, ...scripts])].map((script) =>
        folder === "content" && script === ICON_TABLES.ownPages ? ICON_TABLES.sites : script,
      ),
      styles: folder === "background" ? [] : [...new Set([...base, ...styles, ...besidePage])],
    };
    const parts = partIds.map((id) => [id, without(listFor(filesIn(`${folder}/${id}`)), list)]);
    return { folder, page, ...list, parts: Object.fromEntries(parts) };
  });
}

/**
 * Tells the files that a surface loads at its start from its parts, which are subfolders that load
 * on demand. The popup's parts are its tabs. The download page's parts call `DownloadParts.add`.
 * @param {string} folder
 * @param {string[]} own
 */
function splitIntoParts(folder, own) {
  const texts = new Map(own.map((file) => [file, readText(file)]));
  if (folder === "popup") {
    return { atStart: filesIn("popup/header"), partIds: popupPartIds(texts) };
  }
  const calls = [...texts.values()].join("\n").matchAll(/\bDownloadParts\.add\(\s*"([^"]*)"/g);
  const partIds = [...calls].map(([, id]) => id);
  const inParts = partIds.flatMap((id) => filesIn(`${folder}/${id}`));
  return { atStart: own.filter((file) => !inParts.includes(file)), partIds };
}

/** @param {string} name A namespace or class below `Gangway`. */
export function fileDefining(name) {
  const file = sources.find((one) => definedNames(code.get(one) ?? "").includes(name));
  if (!file) {
    throw new Error(`No file defines Gangway.${name}.`);
  }
  return file;
}

/** @param {string} folder */
function filesIn(folder) {
  return sources.filter((file) => file.startsWith(`${folder}/`));
}

/**
 * A surface's own list and those of its parts.
 * @param {Surface} surface
 */
export function listsOf(surface) {
  return [surface, ...Object.values(surface.parts)];
}

/**
 * The surface that a file belongs to. The library belongs to none.
 * @param {string} file
 * @returns {string | undefined}
 */
function homeOf(file) {
  const containing = folders.filter((folder) => file.startsWith(`${folder}/`));
  return containing.sort((a, b) => b.length - a.length)[0];
}

/**
 * What must load for `wanted` to work: packages, then the library, then the surface's own files.
 * @param {string[]} wanted
 * @returns {List}
 */
export function listFor(wanted) {
  const needed = inLoadOrder(wanted, graph);
  const ordered = [...needed.filter((file) => !homeOf(file)), ...needed.filter(homeOf)];
  const text = ordered.map((file) => code.get(file)).join("\n");
  const vendors = Object.entries(VENDOR_SCRIPTS).filter(([name]) => text.includes(`${name}.`));
  const compiled = ordered.map((file) => `dist/${file.replace(/\.ts$/, ".js")}`);
  const besideScripts = ordered.map((file) => file.replace(/\.ts$/, ".css"));
  return {
    scripts: [...vendors.flatMap(([, scripts]) => scripts), ...compiled],
    styles: besideScripts.filter((file) => files.includes(file)),
  };
}

/**
 * @param {List} list
 * @param {List} loaded
 */
function without({ scripts, styles }, loaded) {
  return {
    scripts: scripts.filter((script) => !loaded.scripts.includes(script)),
    styles: styles.filter((style) => !loaded.styles.includes(style)),
  };
}
