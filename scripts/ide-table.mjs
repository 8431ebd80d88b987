// @ts-check
// Writes the table in docs/ides.md from the built catalog. With --check, fails if it is outdated.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { replaceBetween } from "./lib/generated.mjs";
import { ROOT, readText } from "./lib/root.mjs";

const PAGE = "docs/ides.md";
const CATALOG_SOURCE = ["catalog", "desktop-targets"]
  .map((name) => readText(`lib/core/ides/${name}.ts`))
  .join();
const FILE = { kind: "blob", ref: "main", path: "docs/notes.ipynb" };
const PLACES = {
  branch: { kind: "tree", ref: "main" },
  folder: { kind: "tree", ref: "main", path: "docs" },
  file: FILE,
  line: { ...FILE, line: 4 },
  column: { ...FILE, line: 4, column: 3 },
  range: { ...FILE, line: 4, lineEnd: 9 },
  "pull request": { kind: "pr", pr: 7 },
  commit: { kind: "commit", commit: "1a".repeat(20) },
};
const CODE_SERVER = { codeServerUrl: "https://code.example", codeServerFolder: "/src/{repo}" };
const HOSTS = {
  GitHub: { provider: "github", host: "github.com" },
  Enterprise: { provider: "github", host: "github.example.com" },
  GitLab: { provider: "gitlab", host: "gitlab.com" },
  "own GitLab": { provider: "gitlab", host: "gitlab.example.com" },
};

/** @type {string[]} */
const scripts = JSON.parse(readText("manifest.json")).content_scripts[0].js;
const library = scripts.filter((script) => script.startsWith("dist/lib/")).map(readText);
const { Catalog, Links, Settings } = runInNewContext(`${library.join("\n")}; Gangway`, { URL });

/** @typedef {{ id: string, name: string, category: string, onByDefault?: true, retired?: string, inClone?: object, isOnCodeServer?: true }} Target */

/**
 * @param {Target} target
 * @param {object} place
 * @param {object} [stored]
 * @returns {string | undefined}
 */
function linkTo(target, place, stored = {}) {
  return Links.build(
    target,
    { owner: "o", repo: "r", ...place },
    Settings.fromStored({ ...CODE_SERVER, ...stored }),
  )?.url;
}

/**
 * A target opens a scope if that link differs from the link of every less exact scope.
 * @param {Target} target
 * @param {object} host
 * @param {object} [stored]
 */
function scopesOpened(target, host, stored) {
  const seen = new Set([linkTo(target, { ...host, kind: "repo" }, stored)]);
  const scopes = Object.entries(PLACES).filter(([, place]) => {
    const link = linkTo(target, { ...host, ...place }, stored);
    return !seen.has(link) && seen.add(link);
  });
  return scopes.map(([name]) => name).join(", ") || "repository only";
}

/** @param {Target} target */
function evidenceFor({ id }) {
  const entry = new RegExp(`// Evidence: ([^{]*)\\{\\s+(id: |\\.\\.\\.\\w+\\()"${id}"`);
  const comment = entry.exec(CATALOG_SOURCE)?.[1];
  if (!comment) {
    throw new Error(`The catalog's entry for ${id} has no "// Evidence:" comment above it.`);
  }
  return comment
    .replace(/\s+(\/\/ )?/g, " ")
    .trim()
    .replace(/^./, (first) => first.toUpperCase());
}

/** @param {Target} target */
function row(target) {
  const name = target.onByDefault ? `**${target.name}**` : target.name;
  if (target.retired) {
    return [name, "none", "retired", target.retired];
  }
  const hosts = Object.entries(HOSTS).filter(([, host]) => linkTo(target, { ...host, ...FILE }));
  const host = hosts[0][1];
  const local = target.inClone && scopesOpened(target, host, { checkoutPattern: "/src" });
  const scopes = scopesOpened(target, host) + (local ? `; in your clone: ${local}` : "");
  const where = hosts.length === 4 ? "all" : hosts.map(([label]) => label).join(", ");
  return [name, where, scopes, evidenceFor(target)];
}

const rows = [
  ["IDE", "Sites", "Opens", "Source of the link format"],
  Array(4).fill("---"),
  ...Catalog.TARGETS.map(row),
];
const table = rows.map((cells) => `| ${cells.join(" | ")} |`);
const markers = { start: "<!-- table -->", end: "<!-- end of table -->" };
const page = replaceBetween({ file: PAGE, text: readText(PAGE) }, markers, table);
if (!process.argv.includes("--check")) {
  writeFileSync(path.join(ROOT, PAGE), page);
} else if (page !== readText(PAGE)) {
  console.error(`${PAGE} is outdated. Run: npm run ide-table`);
  process.exit(1);
}
