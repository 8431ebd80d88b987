// Gives the extension real folders. A test can't use the folder picker, so it drops them instead.
import path from "node:path";
import { EXTENSION_ORIGIN } from "./chromium.mjs";
import { until, withTimeout } from "./until.mjs";

/** Drops a folder on an element in Chromium. The page gets a real handle with read access. */
export async function dropFolder(page, locator, absolutePath) {
  await page.bringToFront();
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  const center = { x: x + width / 2, y: y + height / 2 };
  const data = { items: [], files: [absolutePath].flat(), dragOperationsMask: 1 };
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", { type, ...center, data });
  }
  await session.detach();
}

/**
 * Drops a folder on an element in Firefox. `webkitGetAsEntry()` gives a real directory entry.
 * Headless Firefox can't drag, so a privileged script sends the events in the page's process.
 */
export async function dropFolderInFirefox(firefox, page, selector, absolutePath) {
  await page.bringToFront();
  await until(() => page.$eval(selector, (element) => element.checkVisibility()));
  const request = { selector, paths: [absolutePath].flat() };
  const script = `(${dispatchDrop})(this, ${JSON.stringify(request)})`;
  const failure = await withTimeout(() => firefox.inBrowserWindow(runInSelectedTab, script));
  if (failure) {
    throw new Error(failure);
  }
}

/** Runs in Firefox's own window. Gives the message with which `script` answers. */
function runInSelectedTab(script) {
  const { gBrowser, Services } = window;
  // A real drag also gives the page's process the right to read the folder.
  Services.prefs.setBoolPref("dom.filesystem.pathcheck.disabled", true);
  const { messageManager } = gBrowser.selectedBrowser;
  return new Promise((resolve) => {
    messageManager.addMessageListener("dropped", ({ data }) => resolve(data));
    messageManager.loadFrameScript(`data:,${encodeURIComponent(script)}`, false);
  });
}

/** Runs in the page's process, with the browser's privileges. Answers with an error's text, if any. */
async function dispatchDrop(tab, { selector, paths }) {
  const { content } = tab;
  try {
    const dataTransfer = new content.DataTransfer();
    for (const folder of paths) {
      const { classes, interfaces } = Components;
      const localFile = classes["@mozilla.org/file/local;1"].createInstance(interfaces.nsIFile);
      localFile.initWithPath(folder);
      const file = await content.File.createFromNsIFile(localFile, { existenceCheck: false });
      // The page can read only an item that its own function added.
      dataTransfer.wrappedJSObject.items.add(file);
    }
    const element = content.document.querySelector(selector);
    const options = { bubbles: true, cancelable: true, dataTransfer };
    const dispatch = (type) => element.dispatchEvent(new content.DragEvent(type, options));
    dispatch("dragenter");
    // As in a real drag, an element accepts a drop by cancelling `dragover`.
    if (dispatch("dragover")) {
      throw new Error(`${selector} doesn't accept a drop.`);
    }
    dispatch("drop");
    tab.sendAsyncMessage("dropped", "");
  } catch (error) {
    tab.sendAsyncMessage("dropped", String(error));
  }
}

/**
 * What Chromium stores when the user answers "Allow on every visit" for these folders.
 * Pass it to `Extension.launch` or `useGangway` as `preferences`.
 */
export function lastingAccessTo(folders) {
  const key = `${EXTENSION_ORIGIN}/,*`;
  const chosen = folders.map((folder) => ({
    "display-name": path.basename(folder),
    "is-directory": true,
    path: folder,
    readable: true,
  }));
  const exceptions = {
    file_system_access_extended_permission: { [key]: { setting: 1 } },
    file_system_access_chooser_data: { [key]: { setting: { "chosen-objects": chosen } } },
  };
  return { profile: { content_settings: { exceptions } } };
}
