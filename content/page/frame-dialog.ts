/**
 * Shows a page from `frames/` in a modal dialog. The site's scripts can't read it, and its code
 * loads only when asked for.
 */
namespace Gangway.FrameDialog {
  interface Request {
    name: string;
    title: string;
    parameters?: Record<string, string>;
    width: number;
    height: number;
  }

  /** Resolves with what the frame passed to `Framed.close`, or with "" when dismissed. */
  export function open({ name, title, parameters, width, height }: Request): Promise<string> {
    const frame = Dom.el("iframe", { title, allow: "clipboard-write" });
    const holder = Dom.el("div");
    const dialog = Dom.el(
      "dialog",
      { class: "gw gw-dialog", "aria-label": title, closedby: "any" },
      holder,
    );
    const closed = new AbortController();
    const options = { signal: closed.signal };
    dialog.style.cssText = `width: ${width}px; height: ${height}px`;
    frame.style.cssText = "display: block; width: 100%; height: 100%; border: 0";
    // Closed, so that the page can neither find the frame nor learn its address.
    holder.attachShadow({ mode: "closed" }).append(frame);
    document.body.append(dialog);
    const query = new URLSearchParams({ ...parameters, theme: themeOf(dialog) });
    frame.src = `${chrome.runtime.getURL(`frames/${name}/${name}.html`)}#${query}`;
    // Focusing the element would take the focus from the control that has it inside the frame.
    frame.addEventListener("load", () => frame.contentWindow?.focus());
    dialog.showModal();
    return new Promise((resolve) => {
      const finish = (result = "") => {
        closed.abort();
        // Otherwise the focus would go with the frame, and leave the page without the clipboard.
        focus();
        dialog.close();
        dialog.remove();
        resolve(result);
      };
      const onMessage = ({ source, data, isTrusted }: MessageEvent) => {
        // The page sees the frame's message too, and could send a copy with other data.
        if (isTrusted && source === frame.contentWindow) {
          finish(String(data));
        }
      };
      addEventListener("message", onMessage, options);
      dialog.addEventListener("close", () => finish(), options);
      Tab.signal.addEventListener("abort", () => finish(), options);
      document.addEventListener("turbo:before-cache", () => finish(), options);
    });
  }

  /** Light text means a dark theme, however the site came to it. */
  function themeOf(element: Element): string {
    return Number(/\d+/.exec(getComputedStyle(element).color)) > 127 ? "dark" : "light";
  }
}
