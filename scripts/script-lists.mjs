// @ts-check
// Writes each surface's script list into the manifest, the worker and the pages.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { replaceBetween } from "./lib/generated.mjs";
import { ROOT, readText } from "./lib/root.mjs";
import { surfaces, WORKER } from "./lib/surfaces.mjs";
import { runNode, toolPath } from "./lib/tools.mjs";

const MARKERS = { start: "script list", end: "end of script list" };

/**
 * The new text of each file. Nothing is written until all are known, so an error changes no file.
 * @type {Map<string, string>}
 */
const updated = new Map();

/**
 * @param {string} file
 * @param {string[]} lines
 */
function replaceList(file, lines) {
  updated.set(file, replaceBetween({ file, text: readText(file) }, MARKERS, lines));
}

/** @param {import("./lib/surfaces.mjs").List} list */
function tagsOf({ scripts, styles }) {
  return [
    ...styles.map((style) => `<link rel="stylesheet" href="/${style}">`),
    ...scripts.map((script) => `<script defer src="/${script}"></script>`),
  ];
}

const manifest = JSON.parse(readText("manifest.json"));
for (const { folder, page, scripts, styles, parts } of surfaces()) {
  if (page) {
    const templates = Object.entries(parts).flatMap(([id, list]) => [
      `<template id="files-${id}">`,
      ...tagsOf(list).map((tag) => `  ${tag}`),
      "</template>",
    ]);
    replaceList(page, [...tagsOf({ scripts, styles }), ...templates]);
  } else if (folder === "content") {
    Object.assign(manifest.content_scripts[0], { css: styles, js: scripts });
  } else {
    manifest.background.scripts = scripts;
    replaceList(WORKER, ["importScripts(", ...scripts.map((script) => `  "/${script}",`), ");"]);
  }
}
updated.set("manifest.json", JSON.stringify(manifest, null, 2));
for (const [file, text] of updated) {
  writeFileSync(path.join(ROOT, file), text);
}
runNode([toolPath("@biomejs/biome", "biome"), "format", "--write", "manifest.json"]);
