/**
 * Draws text in a site's page that the site's scripts can't read: whether the user has a clone, and
 * what is missing from it.
 *
 * The text is inside a closed shadow root. It is CSS generated content, because `window.find` can
 * search a shadow root's text nodes. Its box has the same size whatever the text is, and it uses the
 * system's font, because a site could learn the letters from which of its own fonts get loaded.
 */
namespace Gangway.PrivateViews {
  const STYLE = `
    * { box-sizing: border-box; font-family: system-ui; }
    [data-text]::before { content: attr(data-text); }
    .label { display: block; contain: inline-size; overflow: hidden; text-overflow: ellipsis; }
    .width { display: block; height: 0; visibility: hidden; }
    .notice {
      inset: auto 16px 24px; max-width: min(840px, 100vw - 32px); padding: 8px 8px 8px 16px;
      border: 1px solid var(--gw-border); border-radius: 12px; box-shadow: 0 6px 18px #25292e33;
      background: var(--gw-bg); color: var(--gw-fg); overflow-wrap: anywhere;
    }
    .notice:popover-open { display: flex; gap: 8px; align-items: start; }
    p { display: flex; flex-wrap: wrap; gap: 4px 8px; align-items: center; min-height: 28px; margin: 0; }
    p + p { margin-top: 8px; padding-top: 8px; border-top: 1px solid var(--gw-border); }
    .command { display: flex; gap: 8px; align-items: center; }
    code { padding: 2px 6px; border-radius: 6px; background: var(--gw-hover); font: 12px/20px monospace; }
    button {
      flex: none; height: 28px; padding: 0 8px; border: 1px solid var(--gw-border); border-radius: 6px;
      background: var(--gw-button); color: inherit; font-size: 12px; font-weight: 500; cursor: pointer;
    }
    button:focus-visible { outline: 2px solid var(--gw-accent); }
    .close { display: grid; place-items: center; width: 28px; padding: 0; border: 0; background: none; }
    svg { width: 16px; height: 16px; fill: var(--gw-muted); }`;

  let noticeHost: HTMLElement | undefined;

  /** The text takes the width of its container, or else the width that `widthOf` would have. */
  export function label(text: string, widthOf = ""): HTMLElement {
    return hide(textElement("span", text, "label"), textElement("span", widthOf, "width"));
  }

  /** They stay until the user closes them or clicks elsewhere, since the editor may cover the page. */
  export function showNotices(notices: IdeNotice[]): void {
    const onclick = () => box.hidePopover();
    const close = Dom.el(
      "button",
      { class: "close", "aria-label": "Close", onclick },
      Dom.icon("x"),
    );
    const lines = Dom.el("div", { role: "status" });
    const box = Dom.el("div", { class: "notice", popover: "auto" }, lines, close);
    noticeHost?.remove();
    noticeHost = hide(box);
    noticeHost.className = "gw";
    noticeHost.dataset.gangway = "notice";
    document.body.append(noticeHost);
    if (notices.length > 0) {
      box.showPopover();
      // A screen reader announces a status when it changes, not when it appears.
      requestAnimationFrame(() => Dom.fill(lines, ...notices.map(noticeLine)));
    }
  }

  function noticeLine({ text, command }: IdeNotice): HTMLElement {
    const toCopy =
      command &&
      Dom.el("span", { class: "command" }, textElement("code", command), copyButton(command));
    return Dom.el("p", {}, textElement("span", text), toCopy);
  }

  function copyButton(command: string): HTMLElement {
    const button = textElement("button", "Copy");
    async function copy(): Promise<void> {
      await Copying.write(command);
      button.dataset.text = "Copied";
    }
    button.addEventListener("click", () => Toast.attempt(copy));
    return button;
  }

  function textElement(tag: "span" | "code" | "button", text: string, className?: string) {
    return Dom.el(tag, { class: className, "data-text": text });
  }

  function hide(...content: HTMLElement[]): HTMLElement {
    const host = Dom.el("span");
    host.attachShadow({ mode: "closed" }).append(Dom.el("style", {}, STYLE), ...content);
    return host;
  }
}
