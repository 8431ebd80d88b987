// Real Zed on a virtual display, installed as the handler of `zed:` links. Use it inside
// `withRealEditors`. Zed has no interface for tests, so the caret is read from the database in which
// it saves its windows.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { EXTENSION_ORIGIN } from "./chromium.mjs";
import { LinkHandlers } from "./link-handlers.mjs";
import { editorPath, startProgram, writeFiles } from "./real-editors.mjs";
import { until } from "./until.mjs";

const SETTINGS = {
  auto_update: false,
  auto_install_extensions: { html: false },
  telemetry: { diagnostics: false, metrics: false },
  disable_ai: true,
  enable_language_server: false,
  // Without a graphics card, every frame costs much time.
  cursor_blink: false,
  session: { trust_all_worktrees: true },
};

const ACTIVE_EDITOR = `
  SELECT editors.buffer_path AS file, editor_selections.start AS offset
  FROM items
  JOIN workspaces USING (workspace_id)
  JOIN editors USING (item_id, workspace_id)
  LEFT JOIN editor_selections
    ON editor_selections.editor_id = editors.item_id
    AND editor_selections.workspace_id = editors.workspace_id
  WHERE items.active
  ORDER BY workspaces.timestamp DESC, workspaces.workspace_id DESC
  LIMIT 1`;

export class Zed {
  #handlers = new LinkHandlers().add("zed", editorPath("bin/zed"));
  #database = path.join(this.#handlers.home, ".local/share/zed/db/0-stable/db.sqlite");
  #env;

  static async start() {
    const zed = new Zed();
    await zed.#start();
    return zed;
  }

  async #start() {
    this.#env = {
      ...this.#handlers.env,
      DISPLAY: await startDisplay(this.#handlers.env),
      ZED_ALLOW_EMULATED_GPU: "1",
      ZED_ALLOW_ROOT: "true",
      XKB_CONFIG_ROOT: "/usr/share/X11/xkb",
    };
    writeFiles(this.#handlers.home, { ".config/zed/settings.json": JSON.stringify(SETTINGS) });
    // Zed is ready once it shows a file. Without one, it would open its welcome page.
    writeFiles(this.#handlers.home, { "start.txt": "one\ntwo\n" });
    const file = path.join(this.#handlers.home, "start.txt");
    const output = startProgram(editorPath("bin/zed"), ["--foreground", `${file}:2`], this.#env);
    await until(() => this.caret()?.file === file).catch((cause) => {
      throw new Error(`Zed didn't start:\n${output()}`, { cause });
    });
  }

  /**
   * Options for `useGangway` with which Chromium passes links to this Zed, as after "Always allow".
   * `preferences` are added to the profile, such as those from `lastingAccessTo`.
   */
  launchOptions(preferences = {}) {
    const origins = [EXTENSION_ORIGIN, "https://github.com", "https://gitlab.com"];
    const allowed = Object.fromEntries(origins.map((origin) => [origin, { zed: true }]));
    return {
      env: this.#env,
      preferences: { ...preferences, protocol_handler: { allowed_origin_protocol_pairs: allowed } },
    };
  }

  /** The links that Zed has received, oldest first. */
  links() {
    return this.#handlers.links();
  }

  /** `{ file, line, column }` in the active tab, counted from 1. Zed saves it late, so use `untilEqual`. */
  caret() {
    const args = ["-readonly", "-json", this.#database, ACTIVE_EDITOR];
    const rows = execFileSync("sqlite3", args, { encoding: "utf8", stdio: "pipe" });
    const [editor] = JSON.parse(rows || "[]");
    if (!editor?.file) {
      return undefined;
    }
    // A wrong link opens an empty tab for a file that doesn't exist.
    const bytes = existsSync(editor.file) ? readFileSync(editor.file) : Buffer.alloc(0);
    const lines = bytes
      .subarray(0, editor.offset ?? 0)
      .toString()
      .split("\n");
    return { file: editor.file, line: lines.length, column: [...lines.at(-1)].length + 1 };
  }
}

/** Starts an X server with a window manager, and gives the value for `DISPLAY`. */
async function startDisplay(env) {
  // Without a socket file, the display exists only in this network namespace.
  const args = ["-displayfd", "1", "-nolisten", "unix", "-noreset", "-screen", "0", "800x600x24"];
  const output = startProgram("Xvfb", args, env);
  const display = `:${await until(() => /^(\d+)\n/m.exec(output())?.[1])}`;
  startProgram("openbox", [], { ...env, DISPLAY: display });
  return display;
}
