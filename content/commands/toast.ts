/** A short message at the foot of the page. Each replaces the one before. */
namespace Gangway.Toast {
  const MS_PER_CHARACTER = 60;
  const LEAST_MS = 2500;

  let element: HTMLElement | undefined;
  let timer = 0;

  export function show(text: string, icon: Dom.IconName = "check"): void {
    // Kept, since a screen reader follows changes to a status more surely than a new one.
    element ??= Dom.el("div", { class: "gw gw-toast", role: "status", popover: "manual" });
    if (!element.isConnected) {
      document.body.append(element);
    }
    element.showPopover();
    Dom.fill(element, Dom.icon(icon), text);
    clearTimeout(timer);
    timer = setTimeout(() => element?.hidePopover(), LEAST_MS + text.length * MS_PER_CHARACTER);
  }
}
