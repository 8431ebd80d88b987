// @ts-check
// Works out what each surface loads: the core, the library files it names, then its own files.
import { existsSync } from "node:fs";
import path from "node:path";
import { inLoadOrder, withoutProse } from "./load-order.mjs";
import { filesBelow, ROOT, readText } from "./root.mjs";

export const SOURCE_FOLDERS = JSON.parse(readText("tsconfig.json")).include.filter(
  (/** @type {string} */ folder) => existsSync(path.join(ROOT, folder)),
);
export const WORKER = "background/worker.ts";

/** Classic scripts of packages, by the global that each defines. */
const VENDOR_SCRIPTS = {
  fuzzysort: ["dist/vendor/fuzzysort.js"],
  hashwasm: ["dist/vendor/sha1.js", "dist/vendor/sha256.js"],
  jsyaml: ["dist/vendor/js-yaml.js"],
  octiconPaths: ["dist/vendor/page-icons.js"],
};

/** @typedef {{ scripts: string[], styles: string[] }} List */
/**
 * `parts` are the popup's header and its tabs, by id. The header loads after the surface's own
 * list, and a tab after the header.
 * @typedef {List & { folder: string, page?: string, parts: Record<string, List> }} Surface
 */

/** @type {string[]} */
const files = SOURCE_FOLDERS.flatMap(filesBelow);
const pages = files.filter((file) => file.endsWith(".html"));
const folders = ["content", "background", ...pages.map(path.posix.dirname)];
const sources = files.filter((file) => /(?<!\.d)\.ts$/.test(file) && file !== WORKER);
const code = new Map(sources.map((file) => [file, withoutProse(readText(file))]));
const library = sources.filter((file) => file.startsWith("lib/"));
const coreFiles = library.filter((file) => file.startsWith("lib/core/"));

/** @returns {Surface[]} */
export function surfaces() {
  const core = listOf(inLoadOrder(coreFiles, coreFiles, code));
  return folders.map((folder) => {
    const own = sources.filter((file) => homeOf(file) === folder);
    const page = pages.find((file) => homeOf(file) === folder);
    const atStart = folder === "popup" ? own.filter(isIn(folder)) : own;
    const { scripts, styles } = needsOf(atStart, own);
    const base = page ? ["lib/ui/dom.css", "lib/ui/page.css"] : [];
    const besidePage = files.filter((file) => file === page?.replace(/html$/, "css"));
    const list = {
      scripts: [...new Set([...core.scripts, ...scripts])].map((script) =>
        folder === "content" ? script.replace("page-icons", "site-icons") : script,
      ),
      styles: folder === "background" ? [] : [...new Set([...base, ...styles, ...besidePage])],
    };
    return { folder, page, ...list, parts: folder === "popup" ? partsOfPopup(own, list) : {} };
  });
}

/**
 * @param {string[]} own
 * @param {List} atStart
 * @returns {Record<string, List>}
 */
function partsOfPopup(own, atStart) {
  const listFor = (/** @type {string} */ id) =>
    without(needsOf(own.filter(isIn(`popup/${id}`)), own), atStart);
  const header = listFor("header");
  const ids = own.flatMap((file) => /^popup\/(\w+)\/\1-tab\.ts$/.exec(file)?.[1] ?? []);
  return { header, ...Object.fromEntries(ids.map((id) => [id, without(listFor(id), header)])) };
}

/** @param {string} folder */
function isIn(folder) {
  return (/** @type {string} */ file) => path.posix.dirname(file) === folder;
}

/**
 * A surface's own list and its parts.
 * @param {Surface} surface
 */
export function listsOf(surface) {
  return [surface, ...Object.values(surface.parts)];
}

/** @param {string} file */
function homeOf(file) {
  const containing = folders.filter((folder) => file.startsWith(`${folder}/`));
  return containing.sort((a, b) => b.length - a.length)[0];
}

/**
 * @param {string[]} wanted
 * @param {string[]} own The surface's files, which go after the library's.
 */
function needsOf(wanted, own) {
  const ordered = inLoadOrder(wanted, [...library, ...own], code);
  return listOf([
    ...ordered.filter((file) => !own.includes(file)),
    ...ordered.filter((file) => own.includes(file)),
  ]);
}

/**
 * @param {string[]} ordered
 * @returns {List}
 */
function listOf(ordered) {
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
