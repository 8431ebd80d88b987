/**
 * Loads one part of an extension page, such as a popup tab, when it is first needed.
 *
 * Every script delays a page's start, because there is no bundler. So `npm run lists` writes each
 * part's scripts and styles into a `<template id="files-ID">`, where the browser ignores them until
 * `load` copies them into the page.
 */
namespace Gangway.LazyFiles {
  /** Keyed by URL, so that a file that several parts use loads only once. */
  const loads = new Map<string, Promise<unknown>>();

  export async function load(id: string): Promise<void> {
    const template = document.querySelector<HTMLTemplateElement>(`#files-${CSS.escape(id)}`);
    await Promise.all([...(template?.content.children ?? [])].map(loadOnce));
  }

  function loadOnce(listed: Element): Promise<unknown> {
    const src = listed.getAttribute("src");
    const url = src ?? listed.getAttribute("href") ?? "";
    const loading = loads.get(url) ?? insert(src ? script(src) : document.importNode(listed));
    loads.set(url, loading);
    return loading;
  }

  /** Inserted scripts run in order only if they aren't `async`. */
  function script(src: string): HTMLScriptElement {
    return Object.assign(document.createElement("script"), { src, async: false });
  }

  function insert(element: Element): Promise<unknown> {
    return new Promise((resolve, reject) => {
      element.addEventListener("load", resolve);
      element.addEventListener("error", () =>
        reject(Failures.browser("A part of Gangway didn't load. Reload the extension.")),
      );
      document.head.append(element);
    });
  }
}
