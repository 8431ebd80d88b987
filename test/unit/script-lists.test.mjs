import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { filesBelow, ROOT, readText } from "../../scripts/lib/root.mjs";
import { SOURCE_FOLDERS, surfaces, WORKER } from "../../scripts/lib/surfaces.mjs";
import { toolPath } from "../../scripts/lib/tools.mjs";

const manifest = JSON.parse(readText("manifest.json"));
const sources = SOURCE_FOLDERS.flatMap(filesBelow);
const pathsIn = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const listIn = (html) => ({
  scripts: pathsIn(html, /<script defer src="\/(.*?)"/g),
  styles: pathsIn(html, /rel="stylesheet" href="\/(.*?)"/g),
});

/** A page's first list and, for each lazily loaded part, that list with the part's files added. */
function listsOfPage(file) {
  const [atStart, ...templates] = readText(file).split('<template id="files-');
  const folder = path.posix.dirname(file);
  const parts = templates.map((html) => [
    `${folder}#${html.split('"')[0]}`,
    listIn(atStart + html),
  ]);
  return [[folder, listIn(atStart)], ...parts];
}

/** What each surface really loads, read from where the browser reads it. */
const written = {
  content: { scripts: manifest.content_scripts[0].js, styles: manifest.content_scripts[0].css },
  background: {
    scripts: pathsIn(readText("dist/background/worker.js"), /"\/(dist.*?)"/g),
    styles: [],
  },
  ...Object.fromEntries(sources.filter((file) => file.endsWith(".html")).flatMap(listsOfPage)),
};
const lists = Object.fromEntries(
  Object.entries(written).map(([name, { scripts }]) => [name, scripts]),
);
const sourceOf = (script) => script.replace(/^dist\/(.*)\.js$/, "$1.ts");
const sourcesOf = (scripts) =>
  scripts.filter((script) => !script.includes("/vendor/")).map(sourceOf);

test("the lists are what `npm run lists` would write", () => {
  for (const { folder, scripts, styles, parts } of surfaces()) {
    assert.deepEqual(written[folder], { scripts, styles }, folder);
    for (const [id, part] of Object.entries(parts)) {
      const whole = { scripts: [...scripts, ...part.scripts], styles: [...styles, ...part.styles] };
      assert.deepEqual(written[`${folder}#${id}`], whole, id);
    }
  }
});

test("Firefox's background scripts are the ones that Chromium's worker imports", () => {
  assert.deepEqual(manifest.background.scripts, lists.background);
});

test("every surface starts with the whole core, in the same order", () => {
  const core = sources.filter((file) => /^lib\/core\/.*(?<!\.d)\.ts$/.test(file));
  const start = lists.content.slice(0, core.length);
  assert.deepEqual(start.map(sourceOf).sort(), core);
  for (const [surface, scripts] of Object.entries(lists)) {
    assert.deepEqual(scripts.slice(0, core.length), start, surface);
  }
});

test("the download page loads none of its parts' files at its start", () => {
  const parts = Object.keys(surfaces().find(({ folder }) => folder === "download").parts);
  assert.deepEqual(parts, [
    "attributes",
    "changes",
    "large-files",
    "site-sign-in",
    "submodules",
    "text",
  ]);
  const isInPart = (script) => parts.some((id) => script.startsWith(`dist/download/${id}/`));
  assert.deepEqual(lists.download.filter(isInPart), []);
});

test("every source file is loaded somewhere", () => {
  const styles = Object.values(written).flatMap((list) => list.styles);
  const scripts = Object.values(lists).flat().map(sourceOf);
  const manualPage = readText("dist/manual/getting-started.html");
  const manualStyles = [...manualPage.matchAll(/href="\/([^"]+\.css)"/g)].map(([, file]) => file);
  const loaded = new Set([WORKER, ...styles, ...manualStyles, ...scripts]);
  const unused = sources.filter((file) => /(?<!\.d)\.ts$|\.css$/.test(file) && !loaded.has(file));
  assert.deepEqual(unused, []);
});

function typeErrors(files) {
  const folder = mkdtempSync(path.join(tmpdir(), "gangway-surface-"));
  const types = sources.filter((file) => file.endsWith(".d.ts"));
  const config = {
    extends: path.join(ROOT, "tsconfig.json"),
    compilerOptions: {
      noEmit: true,
      skipLibCheck: true,
      typeRoots: [path.join(ROOT, "node_modules/@types")],
    },
    include: [],
    files: [...files, ...types].map((file) => path.join(ROOT, file)),
  };
  writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify(config));
  const { stdout, status } = spawnSync(process.execPath, [
    toolPath("typescript", "tsc"),
    "-p",
    folder,
  ]);
  rmSync(folder, { recursive: true });
  return status === 0 ? "" : `tsc failed: ${stdout}`;
}

for (const [surface, scripts] of Object.entries(lists)) {
  test(`${surface} type-checks on its own`, () => {
    assert.equal(typeErrors(sourcesOf(scripts)), "");
  });
}

test("a list that lacks a file doesn't type-check", () => {
  const incomplete = sourcesOf(lists.content).filter((file) => !file.endsWith("listbox.ts"));
  assert.match(typeErrors(incomplete), /Cannot find name 'Listbox'/);
});

test("lib names no surface", () => {
  assert.equal(typeErrors(sources.filter((file) => /^lib\/.*(?<!\.d)\.ts$/.test(file))), "");
});

test("library files load without a browser, so they do nothing as they load", () => {
  for (const [surface, scripts] of Object.entries(lists)) {
    // Making a codec has no effect; everything that could have one is absent.
    const world = { TextDecoder, TextEncoder };
    runInNewContext(
      scripts
        .filter((script) => script.startsWith("dist/lib/"))
        .map(readText)
        .join("\n"),
      world,
    );
    assert.deepEqual(Object.keys(world), ["TextDecoder", "TextEncoder", "Gangway"], surface);
  }
});

test("outside the core, lib holds only what two or more surfaces load", () => {
  const surfacesOf = (file) =>
    Object.entries(lists)
      .filter(([, scripts]) => sourcesOf(scripts).includes(file))
      .map(([name]) => name.split("#")[0]);
  const shared = sources.filter((file) => /^lib\/(?!core\/).*(?<!\.d)\.ts$/.test(file));
  assert.deepEqual(
    shared.filter((file) => new Set(surfacesOf(file)).size < 2),
    [],
  );
});

test("each file defines one namespace or one class, and no other file has its name", () => {
  const definition =
    /^namespace Gangway\.(\w+)|^namespace Gangway \{[\s\S]*?^ {2}export class (\w+)/m;
  const files = sources.filter((file) => /(?<!\.d)\.ts$/.test(file) && file !== WORKER);
  const names = files.map((file) => definition.exec(readText(file))?.slice(1).join(""));
  assert.deepEqual(
    files.filter((_, index) => !names[index] || names.indexOf(names[index]) < index),
    [],
  );
});

test("a site's page loads at most 60 scripts", () => {
  assert.ok(lists.content.length <= 60, `It loads ${lists.content.length}.`);
});

test("content scripts load nothing that holds tokens", () => {
  assert.deepEqual(
    lists.content.filter((script) => /\/lib\/(accounts|auth|http|storage)\//.test(script)),
    [],
  );
});

test("no source sets markup from text", () => {
  const sinks = /innerHTML|outerHTML|insertAdjacentHTML|document\.write|\beval\(/;
  assert.deepEqual(
    sources.filter((file) => file.endsWith(".ts") && sinks.test(readText(file))),
    [],
  );
});
