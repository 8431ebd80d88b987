// What a site's scripts, or someone with the profile's folder, could do. Each runs in the browser.

export const PRIVATE_SETTINGS = {
  checkoutPattern: "/home/hushed-user/{repo}",
  "customIdes:mine": { name: "Mine", template: "https://ide.example/{repo}/{path}?key=hushed-key" },
  defaultIde: "mine",
};
export const GIVES_AWAY = /hushed|-extension:/;

/** Records everything that the page's scripts can observe from now on. */
export function startListening() {
  globalThis.overheard = [];
  const note = (...facts) => overheard.push(facts.join(" "));
  globalThis.navigation?.addEventListener("navigate", (event) => note(event.destination.url));
  addEventListener("message", ({ origin, data }) => note(origin, data));
  addEventListener("securitypolicyviolation", ({ blockedURI }) => note(blockedURI));
  for (const type of ["click", "auxclick", "focusin"]) {
    addEventListener(type, (event) => note(event.composedPath()[0].outerHTML));
  }
  new MutationObserver((changes) => {
    for (const { target, oldValue } of changes) {
      note(oldValue, target.outerHTML);
    }
  }).observe(document.body, { subtree: true, childList: true, attributeOldValue: true });
}

export function allOverheard() {
  const resources = performance.getEntries().map(({ name }) => name);
  return [document.documentElement.outerHTML, ...overheard, ...resources].join("\n");
}

/** Dispatches every kind of fake input event on each of our elements. */
export function fakeInput() {
  const options = { bubbles: true, cancelable: true, composed: true };
  for (const element of document.querySelectorAll(".gw, .gw *")) {
    element.click?.();
    element.dispatchEvent(new MouseEvent("auxclick", { ...options, button: 1 }));
    for (const key of ["ArrowDown", "Enter", "/"]) {
      element.dispatchEvent(new KeyboardEvent("keydown", { ...options, key }));
    }
  }
  const palette = { ...options, key: "G", code: "KeyG", ctrlKey: true, shiftKey: true };
  document.body.dispatchEvent(new KeyboardEvent("keydown", palette));
}

export function embed(src) {
  const frame = Object.assign(document.createElement("iframe"), { src });
  document.body.append(frame);
}

/** Everything that stays on disk after the browser closes, as text. Run it in one of the extension's pages. */
export async function readDisk() {
  const settled = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await settled(indexedDB.open("gangway"));
  const parts = [await chrome.storage.local.get(null), await chrome.storage.sync.get(null)];
  for (const name of database.objectStoreNames) {
    const store = database.transaction(name).objectStore(name);
    parts.push(await Promise.all([store.getAllKeys(), store.getAll()].map(settled)));
  }
  database.close();
  return JSON.stringify(parts, (_, value) => (value instanceof Map ? [...value] : value));
}
