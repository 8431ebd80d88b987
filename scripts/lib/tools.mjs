// @ts-check
import { spawnSync } from "node:child_process";
import path from "node:path";
import { ROOT, readText } from "./root.mjs";

/**
 * The path of the script for a package's command. Node can run it without a shell, also on Windows.
 * @param {string} packageName
 * @param {string} command
 */
export function toolPath(packageName, command) {
  const { bin } = JSON.parse(readText(`node_modules/${packageName}/package.json`));
  return path.join(ROOT, "node_modules", packageName, bin[command]);
}

/**
 * Runs Node in the root, and ends this process if that fails.
 * @param {string[]} args
 */
export function runNode(args) {
  // Otherwise web-ext asks the registry for a newer version of itself.
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit", env });
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}
