// Playwright doesn't see the pages of Chromium's private windows. This drives them through the
// extension's worker and the DevTools protocol instead.
import { until } from "./until.mjs";

export class PrivateWindow {
  /** Call `extension.allowPrivateWindows` first. */
  static async open(extension, url) {
    const { id, tabs } = await extension.control.evaluate(
      (address) => chrome.windows.create({ url: address, incognito: true }),
      url,
    );
    const opened = Object.assign(new PrivateWindow(), { extension, id, tabId: tabs[0].id });
    await opened.#waitForContentScripts(url);
    return opened;
  }

  async goto(url) {
    await this.extension.control.evaluate(
      ([tabId, address]) => chrome.tabs.update(tabId, { url: address }),
      [this.tabId, url],
    );
    await this.#waitForContentScripts(url);
  }

  #waitForContentScripts(url) {
    return until(async () => {
      const tab = await this.extension.control.evaluate((id) => chrome.tabs.get(id), this.tabId);
      const isLoaded = tab.url === url && tab.status === "complete";
      return isLoaded && (await this.call("Features.mountCounts"))["open-in-ide"];
    });
  }

  /** Calls a function of the content scripts, such as "Messages.send". */
  call(name, ...args) {
    return this.extension.inWorker(
      async ([tabId, path, values]) => {
        const func = ([space, method], given) => Gangway[space][method](...given);
        const injection = { target: { tabId }, func, args: [path, values] };
        const [{ result }] = await chrome.scripting.executeScript(injection);
        return result;
      },
      [this.tabId, name.split("."), args],
    );
  }

  text() {
    return this.extension.inWorker(async (tabId) => {
      const func = () => document.body.textContent;
      const [{ result }] = await chrome.scripting.executeScript({ target: { tabId }, func });
      return result;
    }, this.tabId);
  }

  /** Runs `work` in our frame `name`. Returns `undefined` while that frame isn't open. */
  async inFrame(name, work, argument) {
    const session = await this.extension.context.browser().newBrowserCDPSession();
    try {
      const { targetInfos } = await session.send("Target.getTargets");
      const { targetId } = targetInfos.find(({ url }) => url.includes(`/frames/${name}/`)) ?? {};
      if (!targetId) {
        return undefined;
      }
      const { sessionId } = await session.send("Target.attachToTarget", { targetId });
      const reply = new Promise((resolve) =>
        session.once("Target.receivedMessageFromTarget", resolve),
      );
      const params = { expression: `(${work})(${JSON.stringify(argument)})`, returnByValue: true };
      const message = JSON.stringify({ id: 1, method: "Runtime.evaluate", params });
      await session.send("Target.sendMessageToTarget", { sessionId, message });
      return JSON.parse((await reply).message).result?.result.value;
    } finally {
      await session.detach();
    }
  }

  /** The popup as a tab of an ordinary window, which takes this window's tab for the active one. */
  openPopup(hash) {
    const bringToFront = () =>
      this.extension.control.evaluate(
        (id) => chrome.windows.update(id, { focused: true }),
        this.id,
      );
    return this.extension.openPopup({ over: { bringToFront }, hash });
  }

  close() {
    return this.extension.control.evaluate((id) => chrome.windows.remove(id), this.id);
  }
}
