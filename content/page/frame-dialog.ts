/**
 * Shows a page from `frames/` in a modal dialog. The site's scripts can't read it, and its code
 * loads only when asked for.
 */
namespace Gangway.FrameDialog {
  interface Request {
    name: Frames.Name;
    title: string;
    parameters?: Frames.Parameters;
    width: number;
    height: number;
  }

  /** By their secrets, the frames that have yet to ask for admission. */
  const expected = new Map<string, { name: Frames.Name; parameters: Frames.Parameters }>();
  /** By their secrets, the open frames that have asked. */
  const admitted = new Map<string, Frames.Name>();
  const closers = new Map<string, (result?: string) => void>();

  /** Resolves with what the frame passed to `Framed.close`, or with "" when dismissed. */
  export function open({ name, title, parameters = {}, width, height }: Request): Promise<string> {
    closers.get(name)?.();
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
    const secret = Random.id();
    expected.set(secret, { name, parameters });
    const query = new URLSearchParams({ secret, theme: themeOf(dialog) });
    frame.src = `${chrome.runtime.getURL(`frames/${name}/${name}.html`)}#${query}`;
    // Focusing the element would take the focus from the control that has it inside the frame.
    frame.addEventListener("load", () => frame.contentWindow?.focus());
    dialog.showModal();
    return new Promise((resolve) => {
      const finish = (result = "") => {
        closed.abort();
        expected.delete(secret);
        admitted.delete(secret);
        closers.delete(name);
        // Otherwise the focus would go with the frame, and leave the page without the clipboard.
        focus();
        dialog.close();
        dialog.remove();
        resolve(result);
      };
      closers.set(name, finish);
      dialog.addEventListener("close", ({ isTrusted }) => isTrusted && finish(), options);
      Tab.signal.addEventListener("abort", () => finish(), options);
      document.addEventListener("turbo:before-cache", () => finish(), options);
    });
  }

  /** Light text means a dark theme, however the site came to it. */
  function themeOf(element: Element): string {
    return Number(/\d+/.exec(getComputedStyle(element).color)) > 127 ? "dark" : "light";
  }

  Tab.handle("frame.vouch", (secret) => {
    const opening = expected.get(secret);
    expected.delete(secret);
    // A frame that the site has moved loads again, and would stay empty.
    closers.get(admitted.get(secret) ?? "")?.();
    if (opening) {
      admitted.set(secret, opening.name);
    }
    return opening;
  });
  Tab.handle("frame.closed", ({ name, result }): undefined => {
    closers.get(name)?.(result);
  });
}
