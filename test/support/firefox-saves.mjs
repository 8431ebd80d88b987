import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { StandIn } from "../stand-in/stand-in.mjs";
import { FirefoxExtension } from "./firefox.mjs";
import { until } from "./until.mjs";

/** One stand-in and one Firefox for a file's tests. `saved` waits for a file and gives its path. */
export async function useSavingFirefox() {
  const saves = mkdtempSync(path.join(tmpdir(), "gangway-saves-"));
  const standIn = await StandIn.start();
  const firefox = await FirefoxExtension.launch(standIn, {
    prefs: { "browser.download.folderList": 2, "browser.download.dir": saves },
  });
  after(async () => {
    await firefox.browser.close();
    standIn.stop();
    rmSync(saves, { recursive: true });
  });

  /** Firefox keeps the name with an empty file until its `.part` is whole. */
  async function saved(name) {
    const file = path.join(saves, name);
    await until(
      () => statSync(file).size > 0 && !readdirSync(saves).some((one) => one.endsWith(".part")),
    );
    return file;
  }

  return { standIn, firefox, saved };
}
