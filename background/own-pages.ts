/** Opens the extension's own pages: the welcome tour, the settings, and a window for an error. */
namespace Gangway.OwnPages {
  /**
   * Shows an error that has no view of its own, such as one from the context menu. It opens the
   * popup as a window, which needs no permission and also lists the IDEs for the address.
   */
  export async function explain(address: string, notice: string, command?: string): Promise<void> {
    const shown = address.replace(/\/\/[^/]*@/, "//");
    const url = `/popup/popup.html?${new URLSearchParams({ url: shown, notice, ...(command && { command }) })}`;
    await chrome.windows.create({ url, type: "popup", width: 480, height: 640 });
  }

  chrome.runtime.onInstalled.addListener(({ reason }) => {
    if (reason === "install") {
      chrome.tabs.create({ url: "/options/welcome/welcome.html" });
    }
  });

  Router.handle("options.open", ({ section, replaceToken }) => {
    const query = replaceToken ? `?${new URLSearchParams({ replaceToken })}` : "";
    const url = `/options/options.html${query}#${Encoding.component(section)}`;
    return chrome.tabs.create({ url });
  });
}
