// The least that an extension of this shape can cost, to read the figures against.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ROOT, readText } from "../../scripts/lib/root.mjs";
import { Extension } from "../support/chromium.mjs";

const [{ js, matches, run_at }] = JSON.parse(readText("manifest.json")).content_scripts;
const CORE = js.filter((script) => script.startsWith("dist/lib/core/"));

const FILES = {
  // `Extension.launch` waits for a welcome tab.
  "worker.js":
    'chrome.runtime.onInstalled.addListener(() => chrome.tabs.create({ url: "welcome.txt" }));',
  "welcome.txt": "Welcome",
  "button.js": `Gangway.Settings.load().then(() => {
    const button = Object.assign(document.createElement("button"), { textContent: "Open" });
    document.querySelector("main").prepend(button);
  });`,
  "line.js": `Gangway.Settings.load().then(() => {
    document.body.append(Object.assign(document.createElement("p"), { textContent: "Ready" }));
  });`,
  "bare.html": '<!doctype html><body style="width: 460px; height: 580px"><p>Ready',
  "popup.html": `<!doctype html><body style="width: 460px; height: 580px">
    ${[...CORE, "line.js"].map((script) => `<script defer src="/${script}"></script>`).join("")}`,
};

/** Runs `work` with an extension that loads the core and settings, then shows one element. */
export async function withCoreOnly(standIn, work) {
  const root = mkdtempSync(path.join(tmpdir(), "gangway-core-only-"));
  const manifest = {
    manifest_version: 3,
    name: "Core only",
    version: "1",
    permissions: ["storage"],
    action: {},
    background: { service_worker: "worker.js" },
    content_scripts: [{ matches, run_at, js: [...CORE, "button.js"] }],
  };
  cpSync(path.join(ROOT, "dist/lib/core"), path.join(root, "dist/lib/core"), { recursive: true });
  for (const [name, text] of Object.entries({
    ...FILES,
    "manifest.json": JSON.stringify(manifest),
  })) {
    writeFileSync(path.join(root, name), text);
  }
  const extension = await Extension.launch(standIn, { root });
  try {
    await work(extension);
  } finally {
    await extension.context.close();
    rmSync(root, { recursive: true });
  }
}
