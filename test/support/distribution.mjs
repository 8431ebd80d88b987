import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdirSync } from "node:fs";
import { promisify } from "node:util";
import { npmCommand } from "../../scripts/lib/programs.mjs";
import { Extension } from "./chromium.mjs";

/** A file of `addWidgets`, and the link that opens it. */
export const FILE = "https://github.com/acme/widgets/blob/release/19.x/src/app.ts#L4";
export const LINK = "https://github.dev/acme/widgets/blob/release/19.x/src/app.ts#L4";

/** npm works from the cache that `npm ci` filled for this clone. */
export function run(cwd, program, ...args) {
  mkdirSync(cwd, { recursive: true });
  const [file, ...firstArgs] = program === "npm" ? npmCommand() : [program];
  return promisify(execFile)(file, [...firstArgs, ...args], {
    cwd,
    env: { ...process.env, npm_config_prefer_offline: "true" },
  });
}

export async function assertWorksInChromium(standIn, root) {
  const extension = await Extension.launch(standIn, { root });
  try {
    const missing = [];
    extension.context.on(
      "requestfailed",
      (request) => request.url().startsWith("chrome-ext") && missing.push(request.url()),
    );
    const popup = await extension.openPopup({ url: FILE });
    assert.equal(
      (await extension.tabOpenedBy(() => popup.locator('[data-ide="github-dev"]').click())).url(),
      LINK,
    );
    const page = await extension.open(FILE);
    await page.getByRole("button", { name: "Open in IDE" }).click();
    assert.equal(await page.locator('[data-ide="github-dev"]').getAttribute("href"), LINK);
    await extension.open("options/options.html");
    await extension.open("options/welcome/welcome.html");
    assert.deepEqual([...missing, ...extension.errors], []);
  } finally {
    await extension.context.close();
  }
}
