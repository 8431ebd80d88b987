import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { until } from "./until.mjs";

const isFinished = (name) => !name.endsWith(".crdownload") && !name.startsWith(".");

/** Runs `action`, and gives the file that the browser saves, whichever page or worker saves it. */
export async function fileSavedBy(extension, action) {
  const downloadPath = mkdtempSync(path.join(tmpdir(), "gangway-saved-"));
  process.once("exit", () => rmSync(downloadPath, { recursive: true, force: true }));
  const session = await extension.context.newCDPSession(extension.control);
  // This takes over from Playwright, so don't mix it with `download` events in one test file.
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await action();
  const name = await until(() => readdirSync(downloadPath).find(isFinished));
  await session.detach();
  return { name, file: path.join(downloadPath, name) };
}
