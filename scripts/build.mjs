// @ts-check
// Installs the packages of a fresh clone, then compiles. Further arguments go to tsc.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./lib/root.mjs";
import { runNode, toolPath } from "./lib/tools.mjs";

if (!existsSync(path.join(ROOT, "node_modules"))) {
  execSync("npm ci", { cwd: ROOT, stdio: "inherit" });
}
runNode(["scripts/vendor.mjs"]);
runNode(["scripts/manual.mjs"]);
runNode([toolPath("typescript", "tsc"), ...process.argv.slice(2)]);
