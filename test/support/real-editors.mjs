// Runs a test file's editors and browser where only loopback is reachable. Real editors call their
// makers for updates and telemetry, and a test must not. The file starts itself again in new Linux
// namespaces: one for the network, and one for processes, so that none outlives the tests.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { networkInterfaces, tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { onPath } from "../../scripts/lib/programs.mjs";

/** The conda environment that holds the editors. */
const EDITORS = process.env.GANGWAY_EDITORS && path.resolve(process.env.GANGWAY_EDITORS);
const SYSTEM_PROGRAMS = ["Xvfb", "openbox", "xdg-open", "sqlite3", "ip", "setpriv", "unshare"];
const HOW_TO_INSTALL =
  'needs real editors: on Linux, run "micromamba create -p FOLDER -c conda-forge zed code-server" ' +
  'and set GANGWAY_EDITORS=FOLDER. See "Test in real editors" in CONTRIBUTING.md';

export const editorPath = (file) => path.join(EDITORS, file);

/**
 * Calls `defineTests` inside the namespaces. It must hold all of the file's set-up and tests.
 * Without `GANGWAY_EDITORS` they are skipped. With it, anything that is missing is a failure.
 */
export async function withRealEditors(defineTests) {
  if (!EDITORS) {
    test(path.basename(process.argv[1]), { skip: HOW_TO_INSTALL });
  } else if (process.env.GANGWAY_ISOLATED) {
    assert.deepEqual(Object.keys(networkInterfaces()), ["lo"]);
    await defineTests();
  } else {
    assertInstalled();
    process.exit(runIsolated());
  }
}

function assertInstalled() {
  const missing = [
    ...["bin/zed", "bin/code-server"].map(editorPath).filter((file) => !existsSync(file)),
    ...SYSTEM_PROGRAMS.filter((program) => !onPath(program)),
  ];
  assert.deepEqual(missing, [], `Missing: ${missing.join(", ")}. See CONTRIBUTING.md.`);
}

/** Runs this test file again in the namespaces, and gives its exit status. */
function runIsolated() {
  const scratch = mkdtempSync(path.join(tmpdir(), "gangway-"));
  const command = [
    // If the runner kills this process, the namespaces end too.
    ...["--pdeathsig", "KILL", "unshare", "--net", "--pid", "--mount-proc", "--kill-child"],
    ...(process.getuid() === 0 ? [] : ["--map-root-user"]),
    // The shell stays as process 1, which must collect the processes that lose their parent.
    ...["sh", "-c", 'ip link set lo up && "$@"; exit $?', "sh"],
    ...[process.execPath, ...process.execArgv, process.argv[1]],
  ];
  const env = { ...process.env, GANGWAY_ISOLATED: "1", HOME: scratch, TMPDIR: scratch };
  const { status } = spawnSync("setpriv", command, { stdio: "inherit", env });
  rmSync(scratch, { recursive: true, force: true });
  return status ?? 1;
}

/** Starts a program that runs until the namespaces end. Gives a function that reads its output. */
export function startProgram(program, args, env) {
  const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
    });
    stream.unref();
  }
  child.unref();
  return () => output;
}

/** Writes `files`, which maps relative paths to texts, below `folder`. */
export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
