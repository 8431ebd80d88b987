// @ts-check
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

/** Google's branded Chrome ignores `--load-extension`, so it isn't looked for. */
const PROGRAMS = {
  chromium: {
    variable: "CHROMIUM",
    names: ["chromium", "chromium-browser"],
    macPath: "/Applications/Chromium.app/Contents/MacOS/Chromium",
    debian: "chromium",
    brew: "brew install --cask chromium",
  },
  firefox: {
    variable: "FIREFOX",
    names: ["firefox-esr", "firefox"],
    macPath: "/Applications/Firefox.app/Contents/MacOS/firefox",
    debian: "firefox-esr",
    brew: "brew install --cask firefox",
  },
};

/** @typedef {keyof typeof PROGRAMS} BrowserName */

/** @param {string} name */
export function onPath(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = folders.flatMap((folder) =>
    [name, `${name}.exe`].map((file) => path.join(folder, file)),
  );
  return candidates.find(existsSync);
}

/** @param {BrowserName} browser */
export function findBrowser(browser) {
  const { variable, names, macPath } = PROGRAMS[browser];
  return process.env[variable] || names.map(onPath).find(Boolean) || [macPath].find(existsSync);
}

/**
 * Installs Debian packages where that needs no password.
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
 * The browser's path. A missing one is installed, or else the process ends saying how to.
 * @param {BrowserName} browser
 */
export function requireBrowser(browser) {
  const { variable, debian, brew } = PROGRAMS[browser];
  if (!findBrowser(browser)) {
    tryToInstall([debian]);
  }
  const found = findBrowser(browser);
  if (!found) {
    console.error(`${browser} isn't installed. Do one of these, then run this again:
  Debian:   sudo apt-get install ${debian}
  macOS:    ${brew}
  Anywhere: set ${variable} to the path of its program`);
    process.exit(1);
  }
  return found;
}
