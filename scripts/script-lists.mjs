// @ts-check
// Writes each surface's script list into the manifest, the worker and the pages.
import { writeFileSync } from "node:fs";
import path from "node:path";
import { ROOT, readText } from "./lib/root.mjs";
import { surfaces, WORKER } from "./lib/surfaces.mjs";
import { runNode, toolPath } from "./lib/tools.mjs";

/**
 * @param {string} file
 * @param {string[]} lines
 */
function replaceList(file, lines) {
  const marked = /^( *)(.* script list.*\n)[\s\S]*?^(.* end of script list)/m;
  const text = readText(file).replace(
    marked,
    (_, indent, start, end) =>
      indent + start + lines.map((line) => `${indent}${line}\n`).join("") + end,
  );
  writeFileSync(path.join(ROOT, file), text);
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
writeFileSync(path.join(ROOT, "manifest.json"), JSON.stringify(manifest, null, 2));
runNode([toolPath("@biomejs/biome", "biome"), "format", "--write", "manifest.json"]);
