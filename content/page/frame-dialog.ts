/**
 * Shows one of our pages from `frames/` in a modal dialog. The site's scripts can't read a frame
 * from another origin, and its code loads only when the user opens it.
 *
 * A site could embed those pages itself. So each frame gets a random secret in its address, and
 * stays empty until it has sent that secret through the worker and this script has confirmed it.
 * `Framed` is the frame's side of this.
 */
namespace Gangway.FrameDialog {
  interface Request {
    name: Frames.Name;
    title: string;
    parameters?: Frames.Parameters;
    width: number;
    height: number;
  }

  /** The frames that haven't sent their secret yet, by secret. */
  const expected = new Map<string, { name: Frames.Name; parameters: Frames.Parameters }>();
  /** The open frames whose secret was confirmed, by secret. */
  const confirmed = new Map<string, Frames.Name>();
  /** The function that closes each open dialog, by the frame's name. */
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
    // The shadow root is closed, so that the site can't find the frame or read its address.
    holder.attachShadow({ mode: "closed" }).append(frame);
    document.body.append(dialog);
    // Show the dialog before the frame gets its address. The frame loads in its own process, so it
    // could be ready first, and a control in a hidden frame can't take the focus.
    // https://html.spec.whatwg.org/multipage/interaction.html#focusable-area
    dialog.showModal();
    const secret = Random.id();
    expected.set(secret, { name, parameters });
    const query = new URLSearchParams({ secret, theme: themeOf(dialog) });
    frame.src = `${chrome.runtime.getURL(`frames/${name}/${name}.html`)}#${query}`;
    // `frame.focus()` would take the focus away from the control that has it inside the frame.
    frame.addEventListener("load", () => frame.contentWindow?.focus());
    followTheme(dialog, frame, closed.signal);
    return new Promise((resolve) => {
      const finish = (result = "") => {
        closed.abort();
        expected.delete(secret);
        confirmed.delete(secret);
        closers.delete(name);
        // Removing a focused frame leaves the page unfocused, and then it can't use the clipboard.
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

  /**
   * Tells the frame when the system or the site changes the theme. A message in this direction
   * doesn't show the frame's address to the site.
   */
  function followTheme(dialog: Element, frame: HTMLIFrameElement, signal: AbortSignal): void {
    const send = () => frame.contentWindow?.postMessage({ theme: themeOf(dialog) }, "*");
    const observer = new MutationObserver(send);
    observer.observe(document.documentElement, { attributes: true });
    signal.addEventListener("abort", () => observer.disconnect());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", send, { signal });
    frame.addEventListener("load", send);
  }

  /** The sites choose their theme in several ways, but light text always means a dark theme. */
  function themeOf(element: Element): string {
    return Number(/\d+/.exec(getComputedStyle(element).color)) > 127 ? "dark" : "light";
  }

  Tab.handle("frame.vouch", (secret) => {
    const opening = expected.get(secret);
    expected.delete(secret);
    // If the site moves the dialog, the frame reloads with a used secret and would stay empty.
    closers.get(confirmed.get(secret) ?? "")?.();
    if (opening) {
      confirmed.set(secret, opening.name);
    }
    return opening;
  });
  Tab.handle("frame.closed", ({ name, result }): undefined => {
    closers.get(name)?.(result);
  });
}
