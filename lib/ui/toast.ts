/** A short message at the bottom of the page. A new message replaces the previous one. */
namespace Gangway.Toast {
  let element: HTMLElement | undefined;
  let timer = 0;

  export function show(text: string, icon: IconName = "check", action?: HTMLElement): void {
    // The element is reused: screen readers announce a changed status more reliably than a new one.
    element ??= Dom.el("div", { class: "gw gw-toast", role: "status", popover: "manual" });
    if (!element.isConnected) {
      document.body.append(element);
    }
    element.showPopover();
    Dom.fill(element, Dom.icon(icon), text, action);
    clearTimeout(timer);
    // The user needs more time to read a long text, or to reach a button.
    timer = setTimeout(() => element?.hidePopover(), (action ? 5000 : 2000) + 50 * text.length);
  }

  /** Runs what the user asked for, and shows the error if it fails. */
  export async function attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      const info = ApiError.infoOf(error);
      show(`${info.message} ${info.nextStep}`.trim(), "alert", replaceTokenButton(info));
    }
  }

  /** For a refused token, a button that opens its account in the settings. */
  export function replaceTokenButton({ kind, accountId, host }: Api.ErrorInfo) {
    if (kind !== "bad-token") {
      return undefined;
    }
    const request = { section: "accounts", replaceToken: accountId ?? host };
    const onclick = Dom.trustedOnly(() => attempt(() => Messages.send("options.open", request)));
    return Dom.el(
      "button",
      { type: "button", class: "gw-button gw-small", onclick },
      "Replace token",
    );
  }
}
