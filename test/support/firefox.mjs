import "./exit-guard.mjs";
import puppeteer from "puppeteer-core";
import { requireBrowser } from "../../scripts/lib/browsers.mjs";
import { ROOT, readText } from "../../scripts/lib/root.mjs";
import { TIMEOUT_MS, until, withTimeout } from "./until.mjs";

const UUID = "6f1f2a52-3d0c-4a7e-9b55-0c1d2e3f4a5b";

/** Firefox with the built extension, and every host name mapped to the stand-in. */
export class FirefoxExtension {
  /** Options other than these go to Puppeteer. */
  static async launch(
    standIn,
    { root = ROOT, prefs = {}, allowPrivateWindows = false, ...options } = {},
  ) {
    const { id } = JSON.parse(readText("manifest.json")).browser_specific_settings.gecko;
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: requireBrowser("firefox"),
      acceptInsecureCerts: true,
      args: ["--remote-allow-system-access"],
      defaultViewport: null,
      extraPrefsFirefox: {
        "network.dns.forceResolve": "127.0.0.1",
        "network.socket.forcePort": `443=${standIn.port};80=${standIn.plainPort}`,
        "network.proxy.type": 0,
        "network.stricttransportsecurity.preloadlist": false,
        "security.cert_pinning.enforcement_level": 0,
        "extensions.webextensions.uuids": JSON.stringify({ [id]: UUID }),
        ...prefs,
      },
      ...options,
    });
    const extension = Object.assign(new FirefoxExtension(), { browser });
    try {
      await extension.#install(root, allowPrivateWindows);
    } catch (error) {
      await browser.close();
      throw error;
    }
    return extension;
  }

  async #install(root, allowPrivateWindows) {
    // Puppeteer's `installExtension` has no way to allow private windows.
    await withTimeout(() =>
      this.browser.connection.send("webExtension.install", {
        extensionData: { type: "path", path: root },
        "moz:allowPrivateBrowsing": allowPrivateWindows,
      }),
    );
    // The tour opens on first install, and must not come in front of a tab that a test opened.
    // Allowing private windows restarts the extension at once, which the tour may not survive.
    if (!allowPrivateWindows) {
      await until(() => this.showsTour());
    }
  }

  /** Firefox doesn't report the address of an extension's page, so each page is asked. */
  async showsTour() {
    const pages = await this.browser.pages();
    const paths = await Promise.all(pages.map((page) => page.evaluate(() => location.pathname)));
    return paths.some((path) => path.includes("welcome"));
  }

  url(path) {
    return `moz-extension://${UUID}/${path}`;
  }

  /** Opens a web address, or one of the extension's own pages by its path. */
  async open(address) {
    const page = await this.browser.newPage();
    page.setDefaultTimeout(TIMEOUT_MS);
    if (address.includes("://")) {
      await page.goto(address);
      return page;
    }
    // Firefox never reports the end of a navigation to an extension's page.
    page.goto(this.url(address)).catch(() => undefined);
    await until(() =>
      page.evaluate(
        () => location.protocol === "moz-extension:" && document.readyState === "complete",
      ),
    );
    return page;
  }

  /** Reloads one of the extension's own pages, and waits until the old document is gone. */
  async reload(page) {
    await page.evaluate(() => {
      globalThis.isOldDocument = true;
      setTimeout(() => location.reload());
    });
    await until(() =>
      page.evaluate(() => !globalThis.isOldDocument && document.readyState === "complete"),
    );
  }

  /** A real click. Puppeteer's locators hang in extension pages, so this waits by itself. */
  async click(page, selector) {
    await page.bringToFront();
    await until(() => page.$eval(selector, (element) => element.checkVisibility()));
    await page.click(selector);
  }

  /** Runs `work` in Firefox's own window, with the browser's privileges. Its result must be JSON. */
  async inBrowserWindow(work, argument) {
    const { connection } = this.browser;
    const tree = await connection.send("browsingContext.getTree", { "moz:scope": "chrome" });
    const { result } = await connection.send("script.evaluate", {
      expression: `(async () => JSON.stringify(await (${work})(${JSON.stringify(argument)})))()`,
      target: { context: tree.result.contexts[0].context },
      awaitPromise: true,
    });
    if (result.exceptionDetails) {
      throw new Error(result.exceptionDetails.text);
    }
    return result.result.value && JSON.parse(result.result.value);
  }

  /** As "Always allow" in the prompt for application links does, for the extension and both sites. */
  allowApplicationLinks(scheme) {
    const origins = [this.url(""), "https://github.com", "https://gitlab.com"];
    return this.inBrowserWindow(
      (request) => {
        const { perms, scriptSecurityManager } = window.Services;
        for (const origin of request.origins) {
          const principal = scriptSecurityManager.createContentPrincipalFromOrigin(origin);
          perms.addFromPrincipal(
            principal,
            `open-protocol-handler^${request.scheme}`,
            perms.ALLOW_ACTION,
          );
        }
      },
      { origins, scheme },
    );
  }

  /** Waits for a tab whose address starts so. */
  pageAt(address) {
    return until(async () =>
      (await this.browser.pages()).find((page) => page.url().startsWith(address)),
    );
  }
}
