import { createCipheriv, createHash } from "node:crypto";
import { until } from "./until.mjs";

export const downloadPage = (url, more) =>
  `download/download.html?${new URLSearchParams({ url, ...more })}`;

/** Opens the download page. `saves` gathers what it saves, and `saved` waits for the first. */
export async function startDownload(extension, url, more) {
  const page = await extension.context.newPage();
  const saves = [];
  page.on("download", (download) => saves.push(download));
  await page.goto(extension.url(downloadPage(url, more)));
  const saved = async () => {
    const download = await until(() => saves[0]);
    return { page, name: download.suggestedFilename(), file: await download.path() };
  };
  return { page, saves, saved };
}

export async function download(extension, url, more) {
  return (await startDownload(extension, url, more)).saved();
}

/** For a page that `action` opens. Its first save may be missed, so it is asked to save again. */
export async function downloadOpenedBy(extension, action) {
  const page = await extension.tabOpenedBy(action);
  // A download tab that stays in the background closes itself.
  await page.bringToFront();
  const again = page.getByRole("button", { name: "Save again" });
  await again.waitFor();
  const [saved] = await Promise.all([page.waitForEvent("download"), again.click()]);
  return { page, name: saved.suggestedFilename(), file: await saved.path() };
}

/** The address of the tab that is in front. */
export function addressInFront(extension) {
  return extension.control.evaluate(async () => {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const [own] = await chrome.runtime.getContexts({ tabIds: [tab.id] });
    return own?.documentUrl ?? tab.url;
  });
}

/** Pastes into a page, as a user would, and gives what arrived. */
export async function pasted(extension) {
  const page = await extension.open("https://blog.example/");
  await page.setContent("<textarea></textarea>");
  await page.locator("textarea").press("ControlOrMeta+V");
  return until(() => page.locator("textarea").inputValue());
}

/** Bytes that don't compress, the same for the same seed. */
export function noise(length, seed = "") {
  const key = createHash("md5").update(String(seed)).digest();
  return createCipheriv("aes-128-ctr", key, key).update(Buffer.alloc(length));
}

export function numberedFiles(folder, count, contentOf = (name) => `This is ${name}.\n`) {
  const names = Array.from({ length: count }, (_, index) => `${folder}/${1000 + index}.txt`);
  return Object.fromEntries(names.map((name) => [name, contentOf(name)]));
}

const LONG = `${"long-name-".repeat(20)}/`.repeat(4);

/** Files that `git archive` changes or similar tools get wrong, in the folder `pkg/My Board R3`. */
export const AWKWARD = Object.fromEntries(
  Object.entries({
    ".gitattributes": "ignored* export-ignore\nsubst.txt export-subst\n*.bat eol=crlf\n",
    "ignored.txt": "Left out of archives.\n",
    "ignored-folder/inner.txt": "So is this.\n",
    "subst.txt": "$Format:%H$\n",
    // The substituted text has the same length, so only the checksum shows the change.
    "same-size/subst.txt": "$Format:%h%h%n$",
    "run.bat": "echo one\necho two\n",
    "run.sh": { executable: "#!/bin/sh\necho run\n" },
    "copy of run.sh": "#!/bin/sh\necho run\n",
    link: { symlink: "run.sh" },
    "long-link": { symlink: `${LONG}deep.txt` },
    "link-out": { symlink: "../../README.md" },
    empty: "",
    "also/empty": "",
    "100%/C#.md": "Sharp.\n",
    "what? a+b&c%20d.txt": "Marks.\n",
    "文档/说明 😀.md": "中文\n",
    [`${LONG}deep.txt`]: "Deep.\n",
    "prose.txt": "All work and no play.\n".repeat(5000),
    "noise.bin": noise(70_000),
    "model.bin": { lfs: noise(5000, "model") },
    "vendor/lib": { submodule: "1".repeat(40) },
  }).map(([name, content]) => [`pkg/My Board R3/${name}`, content]),
);
