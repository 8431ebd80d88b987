/** Loads the scripts and styles that `popup.html` lists in a template: the header's, or a tab's. */
namespace Gangway.Parts {
  /** By address, since tabs share files. */
  const loads = new Map<string, Promise<unknown>>();

  export async function load(...ids: string[]): Promise<void> {
    const listed = ids.flatMap((id) => [...(templateOf(id)?.content.children ?? [])]);
    await Promise.all(listed.map(loadOnce));
  }

  function templateOf(id: string): HTMLTemplateElement | null {
    return document.querySelector(`#files-${CSS.escape(id)}`);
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
        reject(new Error("A part of Gangway didn't load. Reload the extension.")),
      );
      document.head.append(element);
    });
  }
}
