import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { readText } from "../../scripts/lib/root.mjs";
import { Gangway } from "../support/library.mjs";

const manifest = JSON.parse(readText("manifest.json"));
const contentScripts = manifest.content_scripts[0].js;
const isIconTable = (script) => readText(script).includes("var iconShapes");

function iconsInSites() {
  const tables = contentScripts.filter(isIconTable);
  assert.equal(tables.length, 1);
  return [...runInNewContext(`${readText(tables[0])}; iconShapes.keys()`)];
}

test("the worker loads no icons", () => {
  assert.deepEqual(manifest.background.scripts.filter(isIconTable), []);
});

test("a site's page gets only icons that its own scripts name", () => {
  const code = contentScripts
    .filter((script) => !isIconTable(script))
    .map(readText)
    .join("\n");
  const isNamed = (icon) => code.includes(`"${icon.replace("brand:", "")}"`);
  assert.deepEqual(
    iconsInSites().filter((icon) => !isNamed(icon)),
    [],
  );
});

test("a site's page gets no icon for a word that only happens to be an icon's name", () => {
  const words = ["repo", "home", "file", "history", "tab", "tag"];
  assert.deepEqual(
    iconsInSites().filter((icon) => words.includes(icon)),
    [],
  );
});

test("a site's page gets the icon of every built-in IDE", () => {
  const icons = iconsInSites();
  const wanted = Gangway.Catalog.TARGETS.flatMap(
    ({ octicon, brand }) => octicon ?? (brand ? `brand:${brand}` : []),
  );
  assert.ok(wanted.length > 0);
  assert.deepEqual(
    wanted.filter((icon) => !icons.includes(icon)),
    [],
  );
});
