// Scans 200 real clones, three levels deep, from the drop until the page shows the result. Then
// times a click from the page until the link is handed over, with lasting read access.
import { cpSync } from "node:fs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { addCodeFolder, CodeFolder, setUpReadAccess } from "../support/clones.mjs";
import { dropFolder, lastingAccessTo } from "../support/folders.mjs";
import { openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { medianOf, report } from "./measure.mjs";

const RUNS = 5;
const CLONES = 200;

const standIn = await StandIn.start();
const widgets = addWidgets(standIn.world);
const notCloned = addWidgets(standIn.world, { name: "acme/not-cloned" });
const code = new CodeFolder();
code.addClone("widgets", { origin: widgets.url }, { "src/app.ts": "const line4 = 0;\n" });
for (let number = 1; number < CLONES; number += 1) {
  const folder = `host-${number % 2}/owner-${number % 20}/repo-${number}`;
  cpSync(code.at("widgets"), code.at(folder), { recursive: true });
  code.git(folder, "remote", "set-url", "origin", `git@github.com:owner/repo-${number}.git`);
}

const extension = await Extension.launch(standIn, { preferences: lastingAccessTo([code.path]) });

async function timeScan() {
  const page = await extension.open("options/options.html#checkouts");
  await page.locator(".drop-zone").waitFor();
  const started = performance.now();
  await dropFolder(page, page.locator(".drop-zone"), code.path);
  const isDone = (text) => document.querySelector(".new-folder")?.textContent.includes(text);
  await page.waitForFunction(isDone, `Found ${CLONES} clones`);
  const ms = performance.now() - started;
  await page.close();
  return ms;
}

async function timeClick(repository) {
  const page = await openReady(extension, `${repository.url}/blob/main/src/app.ts#L4`);
  const started = performance.now();
  await extension.applicationLinkOf(page, () => page.locator('[data-gangway="open"] > a').click());
  const ms = performance.now() - started;
  await page.close();
  return ms;
}

try {
  report(`Scanning ${CLONES} clones`, await medianOf(RUNS, timeScan), "ms");
  await extension.setSettings({ ideSwitches: { zed: true }, defaultIde: "zed" });
  const settings = await extension.open("options/options.html#checkouts");
  await addCodeFolder(settings, code.path);
  report("A click, without read access", await medianOf(RUNS, () => timeClick(widgets)), "ms");
  await setUpReadAccess(extension, settings);
  report("A click that finds the line", await medianOf(RUNS, () => timeClick(widgets)), "ms");
  report(
    "A click that looks for new clones",
    await medianOf(RUNS, () => timeClick(notCloned)),
    "ms",
  );
} finally {
  await extension.context.close();
  standIn.stop();
  code.remove();
}
