// Installs programs for links such as `zed://…`, as a Linux desktop does: with a `.desktop` file and
// a line in `mimeapps.list`. Both are in a temporary home folder, so the user's own aren't touched.
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export class LinkHandlers {
  home = mkdtempSync(path.join(tmpdir(), "gangway-home-"));
  #log = path.join(this.home, "links.txt");
  #applications = path.join(this.home, ".local/share/applications");
  #defaults = path.join(this.home, ".config/mimeapps.list");

  /** Pass this as `env` when launching a browser. It then finds these handlers, and none of the user's. */
  env = {
    PATH: process.env.PATH,
    HOME: this.home,
    LANG: "C.UTF-8",
  };

  constructor() {
    mkdirSync(this.#applications, { recursive: true });
    mkdirSync(path.dirname(this.#defaults));
    writeFileSync(this.#defaults, "[Default Applications]\n");
    writeFileSync(this.#log, "");
  }

  /** Records each link of `scheme`. With `program`, the link is then passed on to that. */
  add(scheme, program) {
    const script = path.join(this.home, `open-${scheme}`);
    const lines = ["#!/bin/sh", `printf '%s\\n' "$1" >> '${this.#log}'`];
    if (program) {
      lines.push(`exec '${program}' "$1"`);
    }
    writeFileSync(script, `${lines.join("\n")}\n`, { mode: 0o755 });

    const type = `x-scheme-handler/${scheme}`;
    const entry = [
      "[Desktop Entry]",
      "Type=Application",
      `Name=${scheme}`,
      `Exec=${script} %u`,
      `MimeType=${type};`,
    ];
    writeFileSync(path.join(this.#applications, `${scheme}.desktop`), `${entry.join("\n")}\n`);
    appendFileSync(this.#defaults, `${type}=${scheme}.desktop\n`);
    return this;
  }

  /** The links that the handlers have received, oldest first. */
  links() {
    return readFileSync(this.#log, "utf8").split("\n").filter(Boolean);
  }

  remove() {
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
