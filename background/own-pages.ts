/** Opens the welcome tour, and settings for content scripts, which can't. */
namespace Gangway.OwnPages {
  chrome.runtime.onInstalled.addListener(({ reason }) => {
    if (reason === "install") {
      chrome.tabs.create({ url: "/options/welcome/welcome.html" });
    }
  });

  Router.handle("options.open", "content-scripts", ({ section }) =>
    chrome.tabs.create({ url: `/options/options.html#${Encoding.component(section)}` }),
  );
}
