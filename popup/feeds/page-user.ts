/**
 * Warns when the active browser tab is signed in as a different user than the popup would act as.
 */
namespace Gangway.PageUser {
  /** Shows the warning until `signal` aborts. It goes below the tabs, so that they don't move. */
  export async function warn(signal: AbortSignal): Promise<void> {
    const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
    const page =
      tab?.id === undefined
        ? undefined
        : await Messages.sendToTab(tab.id, "page.viewer", undefined);
    const onHost = Accounts.onePerUser(await Accounts.list()).filter(
      ({ host }) => host === page?.host,
    );
    const logins = onHost.map(({ login }) => login);
    const warning = Views.otherUserWarning("What you do here", logins, page?.login);
    if (warning && !signal.aborted) {
      const area = Dom.el("div", { id: "page-user" }, warning);
      document.querySelector("#panels")?.prepend(area);
      signal.addEventListener("abort", () => area.remove());
    }
  }
}
