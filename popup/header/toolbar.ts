/** The icon buttons beside the paste box, which act on the popup's subject. */
namespace Gangway.Toolbar {
  const buttons: [order: number, element: HTMLElement][] = [];

  export function add(order: number, element: HTMLElement): void {
    buttons.push([order, element]);
    const ordered = buttons.toSorted(([a], [b]) => a - b).map(([, button]) => button);
    document.querySelector("#toolbar")?.replaceChildren(...ordered);
  }

  add(
    90,
    Views.iconButton("gear", "Open settings", () => chrome.runtime.openOptionsPage()),
  );
}
