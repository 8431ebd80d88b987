// @ts-check
// Opens a browser with the extension loaded, and reloads it when the build changes.
import { findBrowser, requireBrowser } from "./lib/browsers.mjs";
import { runNode, toolPath } from "./lib/tools.mjs";

const wantsFirefox = process.argv.includes("--firefox");
const extra = process.argv.slice(2).filter((argument) => argument !== "--firefox");

function browserArguments() {
  if (wantsFirefox || (!findBrowser("chromium") && findBrowser("firefox"))) {
    return ["--target=firefox-desktop", `--firefox=${requireBrowser("firefox")}`];
  }
  // Chromium won't start as root with its sandbox.
  const asRoot = process.getuid?.() === 0 ? ["--arg=--no-sandbox"] : [];
  return ["--target=chromium", `--chromium-binary=${requireBrowser("chromium")}`, ...asRoot];
}

runNode([
  toolPath("web-ext", "web-ext"),
  "run",
  "--no-config-discovery",
  ...browserArguments(),
  ...extra,
]);
