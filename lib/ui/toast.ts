/** A short message at the foot of the page. Each replaces the one before. */
namespace Gangway.Toast {
  let element: HTMLElement | undefined;
  let timer = 0;

  export function show(text: string, icon: IconName = "check", action?: HTMLElement): void {
    // Kept, since a screen reader follows changes to a status more surely than a new one.
    element ??= Dom.el("div", { class: "gw gw-toast", role: "status", popover: "manual" });
    if (!element.isConnected) {
      document.body.append(element);
    }
    element.showPopover();
    Dom.fill(element, Dom.icon(icon), text, action);
    clearTimeout(timer);
    // A longer text takes longer to read, and a button to reach.
    timer = setTimeout(() => element?.hidePopover(), (action ? 5000 : 2000) + 50 * text.length);
  }

  /** Runs what the user asked for, and says so if it fails. */
  export async function attempt(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      report(error);
    }
  }

  function report(error: unknown): void {
    const { message, nextStep } = ApiError.infoOf(error);
    show(`${message} ${nextStep}`.trim(), "alert");
  }
}
