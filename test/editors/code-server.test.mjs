import { test } from "node:test";
import { CodeServer } from "../support/code-server.mjs";
import { addRepositoryWithCopy, ideRowOn } from "../support/editor-samples.mjs";
import { useGangway } from "../support/gangway.mjs";
import { withRealEditors } from "../support/real-editors.mjs";
import { untilEqual } from "../support/until.mjs";

/**
 * A file, the end of its page's address, and where the caret must be. Each case loads the whole
 * editor, which is slow, so one path holds several awkward characters.
 */
const CASES = [
  ["src/plain.txt", "#L42", { line: 42, column: 1 }],
  ["C#/100%/a%20b why?.txt", "#L3", { line: 3, column: 1 }],
  ["größe/[id]/(group)/a+b&c=d/a:b 日本語.txt", "#L7", { line: 7, column: 1 }],
  ["src/column.txt", "#L9C5", { line: 9, column: 5 }],
];

await withRealEditors(async () => {
  const codeServer = await CodeServer.start();
  const { world, extension } = await useGangway();
  const { codeFolder, pathOf, urlOf } = addRepositoryWithCopy(
    world,
    CASES.map(([file]) => file),
  );

  for (const [file, hash, caret] of CASES) {
    test(`a click on ${file}${hash} opens code-server at ${caret.line}:${caret.column}`, async () => {
      await extension.setSettings({
        ideSwitches: { "code-server": true },
        codeServerUrl: codeServer.url,
        codeServerFolder: `${codeFolder}/{repo}`,
      });
      const row = await ideRowOn(extension, urlOf(file) + hash, "code-server");
      const editor = await extension.tabOpenedBy(() => row.click());
      await untilEqual(() => codeServer.caret(editor), { file: pathOf(file), ...caret });
    });
  }
});
