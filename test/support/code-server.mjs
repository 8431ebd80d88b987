// Real code-server, which is VS Code in a browser tab. Use it inside `withRealEditors`.
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { editorPath, startProgram, writeFiles } from "./real-editors.mjs";
import { until } from "./until.mjs";

/** The port is always free, since each test file has a network of its own. */
const PORT = 8080;

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
  // The title is the only place that shows the whole path as text.
  // biome-ignore lint/suspicious/noTemplateCurlyInString: VS Code's own placeholder
  "window.title": "${activeEditorLong}",
};

export class CodeServer {
  url = `http://localhost:${PORT}`;

  static async start() {
    const home = mkdtempSync(path.join(tmpdir(), "code-server-"));
    writeFiles(home, { "data/User/settings.json": JSON.stringify(SETTINGS) });
    const args = [
      ...["--auth", "none", "--bind-addr", `127.0.0.1:${PORT}`],
      ...["--user-data-dir", path.join(home, "data")],
      ...["--extensions-dir", path.join(home, "extensions")],
      ...["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"],
    ];
    const output = startProgram(editorPath("bin/code-server"), args, {
      // It needs the version of Node that was installed with it.
      PATH: [editorPath("bin"), process.env.PATH].join(path.delimiter),
      HOME: home,
      LANG: "C.UTF-8",
      EXTENSIONS_GALLERY: "{}",
    });
    await until(async () => (await fetch(`http://127.0.0.1:${PORT}/healthz`)).ok).catch((cause) => {
      throw new Error(`code-server didn't start:\n${output()}`, { cause });
    });
    return new CodeServer();
  }

  /** `{ file, line, column }` in the editor that `page` shows, counted from 1. Use `untilEqual`. */
  async caret(page) {
    const status = await page.locator('[id="status.editor.selection"]').textContent();
    const [line, column] = status.match(/\d+/g).map(Number);
    return { file: await page.title(), line, column };
  }
}
