/** Loads the scripts and styles that `popup.html` lists for a tab, when it is first needed. */
namespace Gangway.TabFiles {
  /** By address, since tabs share files. */
  const loads = new Map<string, Promise<unknown>>();

  export async function load(id: string): Promise<void> {
    const template = document.querySelector<HTMLTemplateElement>(`#files-${CSS.escape(id)}`);
    await Promise.all([...(template?.content.children ?? [])].map(loadOnce));
  }

  function loadOnce(listed: Element): Promise<unknown> {
    const src = listed.getAttribute("src");
    const address = src ?? listed.getAttribute("href") ?? "";
    const loading = loads.get(address) ?? insert(src ? script(src) : document.importNode(listed));
    loads.set(address, loading);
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
