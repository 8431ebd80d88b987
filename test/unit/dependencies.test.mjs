import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNoCycle, dependencyGraph, inLoadOrder } from "../../scripts/lib/dependencies.mjs";
import { popupPartIds, TAB_TABLE } from "../../scripts/lib/popup-tabs.mjs";

/** Takes each file's namespace, and then those that it names. */
function graphOf(files) {
  const code = Object.entries(files).map(([file, [name, ...used]]) => [
    file,
    `namespace Gangway.${name} {\n${used.map((other) => `  ${other}.run();\n`).join("")}}`,
  ]);
  return dependencyGraph(new Map(code), () => true);
}

test("a file loads after those that it names", () => {
  const graph = graphOf({ "a/x.ts": ["X", "Y", "Z"], "a/y.ts": ["Y", "Z"], "b/z.ts": ["Z"] });
  assertNoCycle(graph);
  assert.deepEqual(inLoadOrder(["a/x.ts"], graph), ["b/z.ts", "a/y.ts", "a/x.ts"]);
});

test("a cycle of files is refused, and named", () => {
  const graph = graphOf({ "a/x.ts": ["X", "Y"], "a/y.ts": ["Y", "Z"], "a/z.ts": ["Z", "Y"] });
  assert.throws(() => assertNoCycle(graph), /cycle: a\/y.ts -> a\/z.ts -> a\/y.ts$/);
});

test("two folders may use each other when their files form no cycle", () => {
  const graph = graphOf({ "a/x.ts": ["X", "Y"], "b/y.ts": ["Y", "Z"], "a/z.ts": ["Z"] });
  assertNoCycle(graph);
  assert.deepEqual(inLoadOrder(["a/x.ts"], graph), ["a/z.ts", "b/y.ts", "a/x.ts"]);
});

const popupWith = (ids, files) =>
  new Map([
    [TAB_TABLE, ids.map((id) => `{ id: "${id}", title: "Tab" },`).join("\n")],
    ...Object.entries(files).map(([file, id]) => [file, `Tabs.add("${id}", show);`]),
  ]);

test("a tab's id may have a hyphen", () => {
  const popup = popupWith(["my-turn"], { "popup/my-turn/my-turn-tab.ts": "my-turn" });
  assert.deepEqual(popupPartIds(popup), ["my-turn"]);
});

test("a folder that a tab loads later gets a list of its own", () => {
  const popup = popupWith(["open"], { "popup/open/open-tab.ts": "open" });
  popup.set("popup/open/panes.ts", 'LazyFiles.load("jump"); Popup.preload("tips");');
  assert.deepEqual(popupPartIds(popup), ["open", "jump", "tips"]);
});

test("a tab that is in the wrong file, or not in the table, is refused", () => {
  assert.throws(
    () => popupPartIds(popupWith(["my-turn"], { "popup/turn/turn-tab.ts": "my-turn" })),
    /needs a file popup\/my-turn\/my-turn-tab.ts/,
  );
  assert.throws(
    () => popupPartIds(popupWith([], { "popup/turn/turn-tab.ts": "turn" })),
    /adds the tab "turn", which popup\/header\/tabs.ts lacks/,
  );
});
