/** Opens the welcome tour, settings for content scripts, and failures that have no view of their own. */
namespace Gangway.OwnPages {
  /** The popup, as a window: it needs no permission, and lists what can open the address. */
  export async function explain(address: string, notice: string): Promise<void> {
    const shown = address.replace(/\/\/[^/]*@/, "//");
    const url = `/popup/popup.html?${new URLSearchParams({ url: shown, notice })}`;
    await chrome.windows.create({ url, type: "popup", width: 480, height: 640 });
  }

  chrome.runtime.onInstalled.addListener(({ reason }) => {
    if (reason === "install") {
      chrome.tabs.create({ url: "/options/welcome/welcome.html" });
    }
  });

  Router.handle("options.open", ({ section }) =>
    chrome.tabs.create({ url: `/options/options.html#${Encoding.component(section)}` }),
  );
}
