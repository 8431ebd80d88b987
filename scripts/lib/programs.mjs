// @ts-check
// Finds the programs that the scripts and tests start, and installs missing ones where it can.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

/**
 * What a search needs to know about a computer. Tests pass in other computers.
 * @typedef {object} Computer
 * @property {string} platform
 * @property {Record<string, string | undefined>} env
 * @property {(file: string) => boolean} exists
 */

/** @type {Computer} */
export const THIS_COMPUTER = { platform: process.platform, env: process.env, exists: existsSync };

/**
 * WSL has Windows' folders on its PATH, but can't control the programs in them. So `.exe` files
 * count only on Windows.
 * @param {string} name
 */
export function onPath(name, { platform, env, exists } = THIS_COMPUTER) {
  const [paths, file] = platform === "win32" ? [path.win32, `${name}.exe`] : [path.posix, name];
  const folders = (env.PATH ?? "").split(paths.delimiter).filter(Boolean);
  return folders.map((folder) => paths.join(folder, file)).find(exists);
}

/**
 * Installs Debian packages, if that needs no password.
 * @param {string[]} packages
 */
export function tryToInstall(packages) {
  if (process.getuid?.() === 0 && onPath("apt-get")) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    spawnSync("apt-get", ["update", "-qq"], { stdio: "inherit", env });
    spawnSync("apt-get", ["install", "-y", "-qq", ...packages], { stdio: "inherit", env });
  }
}

/**
 * Installs the missing programs, or else ends the process with a message that says how to.
 * @param {string[]} names
 */
export function requirePrograms(names) {
  const missing = () => names.filter((name) => !onPath(name));
  if (missing().length > 0) {
    tryToInstall(missing());
  }
  if (missing().length > 0) {
    console.error(`This needs ${missing().join(" and ")} on the PATH.
  Debian:   sudo apt-get install ${missing().join(" ")}
  macOS:    xcode-select --install
  Windows:  install Git for Windows, and run this in Git Bash`);
    process.exit(1);
  }
}

/**
 * The program and the first arguments that run npm without a shell. On Windows, `npm` is a batch
 * file, which needs one. Its script is beside Node there.
 * @returns {string[]}
 */
export function npmCommand({ platform, exists } = THIS_COMPUTER, node = process.execPath) {
  const script = path.win32.join(node, "../node_modules/npm/bin/npm-cli.js");
  return platform === "win32" && exists(script) ? [node, script] : ["npm"];
}
