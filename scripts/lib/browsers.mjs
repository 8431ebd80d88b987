// @ts-check
// Finds a browser on Linux, macOS or Windows. "chromium" stands for Chromium, Chrome or Edge, and
// they are tried in that order.
import path from "node:path";
import { onPath, THIS_COMPUTER, tryToInstall } from "./programs.mjs";

const FAMILIES = {
  chromium: {
    title: "Chromium, Chrome or Edge",
    variable: "CHROMIUM",
    debian: "chromium",
    brew: "google-chrome",
    winget: "Google.Chrome",
    browsers: [
      {
        commands: ["chromium", "chromium-browser"],
        onMac: "Chromium.app/Contents/MacOS/Chromium",
        onWindows: "Chromium/Application/chrome.exe",
      },
      {
        commands: ["google-chrome", "google-chrome-stable"],
        onMac: "Google Chrome.app/Contents/MacOS/Google Chrome",
        onWindows: "Google/Chrome/Application/chrome.exe",
      },
      {
        commands: ["microsoft-edge", "microsoft-edge-stable"],
        onMac: "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        onWindows: "Microsoft/Edge/Application/msedge.exe",
      },
    ],
  },
  firefox: {
    title: "Firefox",
    variable: "FIREFOX",
    debian: "firefox-esr",
    brew: "firefox",
    winget: "Mozilla.Firefox",
    browsers: [
      {
        commands: ["firefox-esr", "firefox"],
        onMac: "Firefox.app/Contents/MacOS/firefox",
        onWindows: "Mozilla Firefox/firefox.exe",
      },
    ],
  },
};

/** @typedef {keyof typeof FAMILIES} BrowserName */

/**
 * Where a browser is installed for all users, or for this user alone.
 * @param {{ onMac: string, onWindows: string }} browser
 * @param {import("./programs.mjs").Computer} computer
 */
function usualPaths({ onMac, onWindows }, { platform, env }) {
  if (platform === "win32") {
    const folders = [env.ProgramFiles, env["ProgramFiles(x86)"], env.LOCALAPPDATA];
    return folders.flatMap((folder) => (folder ? path.win32.join(folder, onWindows) : []));
  }
  const folders = platform === "darwin" ? ["/Applications", `${env.HOME}/Applications`] : [];
  return folders.map((folder) => `${folder}/${onMac}`);
}

/** @param {BrowserName} family */
export function findBrowser(family, computer = THIS_COMPUTER) {
  const { variable, browsers } = FAMILIES[family];
  const installed = browsers.flatMap((browser) => [
    ...browser.commands.flatMap((command) => onPath(command, computer) ?? []),
    ...usualPaths(browser, computer).filter(computer.exists),
  ]);
  const given = computer.env[variable];
  return given ? (onPath(given, computer) ?? given) : installed.at(0);
}

/**
 * The browser's path. A missing browser is installed, or else the process ends with a message that
 * says how to install it.
 * @param {BrowserName} family
 */
export function requireBrowser(family) {
  const { title, variable, debian, brew, winget } = FAMILIES[family];
  if (!findBrowser(family)) {
    tryToInstall([debian]);
  }
  const found = findBrowser(family);
  if (found && THIS_COMPUTER.exists(found)) {
    return found;
  }
  console.error(
    found
      ? `${variable} is set to ${found}, but there is no such file.`
      : `This needs ${title}. Do one of these, then run it again:
  Debian:   sudo apt-get install ${debian}
  macOS:    brew install --cask ${brew}
  Windows:  winget install ${winget}
  Anywhere: set ${variable} to the path of the browser's program`,
  );
  process.exit(1);
}

/**
 * Google's Chrome ignores `--load-extension`, and Edge may follow it. Their extensions are loaded
 * through the DevTools protocol, as web-ext does.
 * @param {string} program
 */
export function obeysLoadExtension(program) {
  return /chromium/i.test(program);
}
