/**
 * The browser has no way to list a menu, so this records what each rebuild creates from now on.
 * It gives a function that reads the items.
 */
export async function recordContextMenu(extension) {
  await extension.inWorker(() => {
    const { create, removeAll } = globalThis.realMenus ?? chrome.contextMenus;
    Object.assign(globalThis, { realMenus: { create, removeAll }, menu: [] });
    chrome.contextMenus.create = (item) => menu.push(item) && create(item);
    chrome.contextMenus.removeAll = () => removeAll().then(() => menu.splice(0));
  });
  return () => extension.inWorker(() => menu);
}
