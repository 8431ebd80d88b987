import { until } from "./until.mjs";

/** A bookmark as it is stored, with its key. */
export function storedBookmark({ host = "github.com", fullName, id }, more = {}) {
  const [, owner, repo] = /^(.*)\/(.*)$/.exec(fullName);
  const provider = host.startsWith("gitlab.") ? "gitlab" : "github";
  const key = id ? `${host}#${id}` : `${host}/${fullName}`;
  const bookmark = { provider, host, owner, repo, id: id ?? 0, label: "", position: 1, ...more };
  return { [`bookmarks:${key}`]: bookmark };
}

/** The full names of the stored bookmarks, in their order. */
export function bookmarkNames(extension) {
  return extension.inWorker(async () => {
    const entries = Gangway.Bookmarks.inOrder(await Gangway.Settings.load());
    return entries.map(([, { owner, repo }]) => `${owner}/${repo}`);
  });
}

/** The full names in the history, the latest first. */
export async function historyNames(extension) {
  const { visits = [] } = await extension.control.evaluate(() =>
    chrome.storage.local.get("visits"),
  );
  return visits.map(({ owner, repo }) => `${owner}/${repo}`);
}

/** Opens a repository's page, and waits until the history has it. */
export async function visit(extension, repository, path = "") {
  const page = await extension.open(repository.url + path);
  await until(async () => (await historyNames(extension))[0] === repository.fullName);
  return page;
}

/** The titles of quick jump's results: all, or those of one group. */
export function titles(page, group) {
  const results = page.getByRole("listbox", { name: "Results" });
  const within = group ? results.getByRole("group", { name: group, exact: true }) : results;
  return within.locator("[role=option] .gw-name").allTextContents();
}

/** The text of each search that reached the stand-in. */
export function searches(standIn) {
  return standIn.apiRequests
    .filter(({ path }) => path.startsWith("/search/"))
    .map(({ query }) => query.q);
}

/** Presses the shortcut, and gives the palette's frame once it shows results. */
export async function openPalette(page) {
  const isPalette = (frame) => frame.url().includes("palette.html");
  const frame = await until(async () => {
    // The shortcut works once the content script has read the settings.
    if ((await page.locator("dialog.gw-dialog").count()) === 0) {
      await page.keyboard.press("Control+Shift+G");
    }
    return page.frames().find(isPalette);
  });
  await frame.getByRole("option").first().waitFor();
  await until(() => frame.evaluate(() => document.hasFocus() && document.activeElement.id));
  return frame;
}
