import { test } from "node:test";
import { addRepositoryWithCopy, ideRowOn } from "../support/editor-samples.mjs";
import { useGangway } from "../support/gangway.mjs";
import { withRealEditors } from "../support/real-editors.mjs";
import { untilEqual } from "../support/until.mjs";
import { Zed } from "../support/zed.mjs";

/** A file, the end of its page's address, and where the caret must be. */
const CASES = [
  ["src/plain.txt", "#L42", { line: 42, column: 1 }],
  ["my notes/to do.txt", "#L2", { line: 2, column: 1 }],
  ["C#/a#b.txt", "#L3", { line: 3, column: 1 }],
  ["100%/a%20b.txt", "#L4", { line: 4, column: 1 }],
  ["why?.txt", "#L5", { line: 5, column: 1 }],
  ["a+b&c=d.txt", "#L6", { line: 6, column: 1 }],
  ["größe/日本語.txt", "#L7", { line: 7, column: 1 }],
  ["a:b.txt", "#L8", { line: 8, column: 1 }],
  ["app/[id]/(group)/page.txt", "#L10", { line: 10, column: 1 }],
  ["log/12:30:00.txt", "#L19", { line: 19, column: 1 }],
  ["src/column.txt", "#L9C5", { line: 9, column: 5 }],
  // With a line in the link, Zed would take "(2)" for the line and open an empty file.
  ["copy (2).txt", "#L11", { line: 1, column: 1 }],
];

await withRealEditors(async () => {
  const zed = await Zed.start();
  const { world, extension } = await useGangway(zed.launchOptions());
  const { codeFolder, pathOf, urlOf } = addRepositoryWithCopy(
    world,
    CASES.map(([file]) => file),
  );

  for (const [file, hash, caret] of CASES) {
    test(`a click on ${file}${hash} opens Zed at ${caret.line}:${caret.column}`, async () => {
      await extension.setSettings({
        ideSwitches: { zed: true },
        checkoutPattern: `${codeFolder}/{repo}`,
      });
      const row = await ideRowOn(extension, urlOf(file) + hash, "zed");
      await row.click();
      await untilEqual(() => zed.caret(), { file: pathOf(file), ...caret });
    });
  }
});
