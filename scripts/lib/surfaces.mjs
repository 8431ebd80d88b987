// @ts-check
// Works out what each surface loads: the core, the library files it names, then its own files.
import { existsSync } from "node:fs";
import path from "node:path";
import { filesBelow, ROOT, readText } from "./root.mjs";

export const SOURCE_FOLDERS = JSON.parse(readText("tsconfig.json")).include.filter(
  (/** @type {string} */ folder) => existsSync(path.join(ROOT, folder)),
);
export const WORKER = "background/worker.ts";

/** Classic scripts of packages, by the global that each defines. */
const VENDOR_SCRIPTS = {
  fuzzysort: "dist/vendor/fuzzysort.js",
  jsyaml: "dist/vendor/js-yaml.js",
};

/** @typedef {{ folder: string, page?: string, sources: string[], scripts: string[], styles: string[] }} Surface */

/** @returns {Surface[]} */
export function surfaces() {
  /** @type {string[]} */
  const files = SOURCE_FOLDERS.flatMap(filesBelow);
  const pages = files.filter((file) => file.endsWith(".html"));
  const folders = ["content", "background", ...pages.map(path.posix.dirname)];
  /** @param {string} file */
  const homeOf = (file) =>
    folders
      .filter((folder) => file.startsWith(`${folder}/`))
      .sort((a, b) => b.length - a.length)[0];
  const sources = files.filter((file) => /(?<!\.d)\.ts$/.test(file) && file !== WORKER);
  const code = new Map(sources.map((file) => [file, withoutProse(readText(file))]));
  const library = sources.filter((file) => file.startsWith("lib/"));
  const coreFiles = library.filter((file) => file.startsWith("lib/core/"));
  const core = inLoadOrder(coreFiles, coreFiles, code);
  return folders.map((folder) => {
    const own = sources.filter((file) => homeOf(file) === folder);
    const ordered = inLoadOrder(own, [...library, ...own], code);
    const needed = [
      ...new Set([...core, ...ordered.filter((file) => !own.includes(file)), ...ordered]),
    ];
    const page = pages.find((file) => homeOf(file) === folder);
    const besideScripts = needed.map((file) => file.replace(/\.ts$/, ".css"));
    const ownStyles = files.filter((file) => file.endsWith(".css") && homeOf(file) === folder);
    const base = page ? ["lib/ui/dom.css", "lib/ui/page.css"] : [];
    const styles = [...base, ...besideScripts.filter((file) => files.includes(file)), ...ownStyles];
    return {
      folder,
      page,
      sources: needed,
      scripts: scriptsOf(needed, code),
      styles: [...new Set(styles)],
    };
  });
}

/**
 * @param {string[]} sources
 * @param {Map<string, string>} code
 */
function scriptsOf(sources, code) {
  const text = sources.map((file) => code.get(file)).join("\n");
  const vendors = Object.entries(VENDOR_SCRIPTS).filter(([name]) => text.includes(`${name}.`));
  const compiled = sources.map((file) => `dist/${file.replace(/\.ts$/, ".js")}`);
  const afterCore = sources.findLastIndex((file) => file.startsWith("lib/core/")) + 1;
  return compiled.toSpliced(afterCore, 0, ...vendors.map(([, script]) => script));
}

/**
 * `wanted` and all that it names among `available`, each file after those it names.
 * @param {string[]} wanted
 * @param {string[]} available
 * @param {Map<string, string>} code
 */
function inLoadOrder(wanted, available, code) {
  const definitions = available.map((file) => ({
    file,
    names: definedNames(code.get(file) ?? ""),
  }));
  const seen = new Set();
  /** @type {string[]} */
  const ordered = [];
  /** @param {string} file */
  function visit(file) {
    if (seen.has(file)) {
      return;
    }
    seen.add(file);
    const used = new Set(code.get(file)?.match(/(?<![\w$]|[^.]\.)[A-Z]\w*/g));
    for (const [, ownType] of code.get(file)?.matchAll(/\b(?:type|interface) (\w+)/g) ?? []) {
      used.delete(ownType);
    }
    for (const other of definitions.filter(({ names }) => names.some((name) => used.has(name)))) {
      visit(other.file);
    }
    ordered.push(file);
  }
  wanted.forEach(visit);
  return ordered;
}

/**
 * A file is `namespace Gangway.Name`, or `namespace Gangway` around a class.
 * @param {string} code
 */
function definedNames(code) {
  const nested = /^namespace Gangway\.(\w+)/m.exec(code)?.[1];
  const exported = code.matchAll(/^ {2}export (?:abstract )?(?:class|type|interface) (\w+)/gm);
  return nested ? [nested] : [...exported].map(([, name]) => name);
}

/**
 * Drops comments and the text of strings, where "Accounts" is only a word.
 * @param {string} source
 */
function withoutProse(source) {
  const prose = /\/\*[\s\S]*?\*\/|(?<![:\\])\/\/.*|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\\n])*`/g;
  return source.replace(prose, (text) =>
    text.startsWith("`") ? (text.match(/\$\{.*?\}/g) ?? []).join(" ") : " ",
  );
}
