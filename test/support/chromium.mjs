import "./exit-guard.mjs";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";
import { obeysLoadExtension, requireBrowser } from "../../scripts/lib/browsers.mjs";
import { ROOT, readText } from "../../scripts/lib/root.mjs";
import { rootOf } from "../stand-in/world.mjs";
import { serverNamed, siteSignInPage } from "./servers.mjs";
import { TIMEOUT_MS, until } from "./until.mjs";

/** Chromium makes the id from the hash of the manifest's key, with the letters a to p as digits. */
function extensionId() {
  const key = Buffer.from(JSON.parse(readText("manifest.json")).key, "base64");
  const digits = createHash("sha256").update(key).digest("hex").slice(0, 32);
  return [...digits].map((digit) => "abcdefghijklmnop"[Number.parseInt(digit, 16)]).join("");
}

export const EXTENSION_ORIGIN = `chrome-extension://${extensionId()}`;

/** A new profile that is removed when the process ends. */
function profileWith(preferences) {
  const profile = mkdtempSync(path.join(tmpdir(), "gangway-profile-"));
  mkdirSync(path.join(profile, "Default"));
  writeFileSync(path.join(profile, "Default/Preferences"), JSON.stringify(preferences));
  process.once("exit", () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 }));
  return profile;
}

const loopbackArguments = ({ port, plainPort }) => [
  `--host-resolver-rules=MAP *:80 127.0.0.1:${plainPort}, MAP * 127.0.0.1:${port}, EXCLUDE localhost`,
  "--no-proxy-server",
  "--ignore-certificate-errors",
  "--disable-quic",
];

/** Chromium with the built extension, and every host name mapped to the stand-in. */
export class Extension {
  /** Uncaught errors in pages and content scripts. */
  errors = [];

  /**
   * `profile` is a folder to keep between launches. Without one, `preferences` are written to the
   * new profile's `Preferences` file. The rest goes to Playwright. Only the live check
   * passes `null` for the stand-in, which leaves the browser on the real network.
   */
  static async launch(
    standIn,
    { root = ROOT, profile = "", preferences, args = [], ...options } = {},
  ) {
    const folder = profile || (preferences ? profileWith(preferences) : "");
    const executablePath = requireBrowser("chromium");
    const loadsByFlag = obeysLoadExtension(executablePath);
    const context = await chromium.launchPersistentContext(folder, {
      executablePath,
      ignoreDefaultArgs: ["--disable-extensions"],
      args: [
        loadsByFlag ? `--load-extension=${root}` : "--enable-unsafe-extension-debugging",
        ...(standIn === null ? [] : loopbackArguments(standIn)),
        ...args,
      ],
      ...options,
    });
    const extension = Object.assign(new Extension(), { context, standIn });
    context.setDefaultTimeout(TIMEOUT_MS);
    context.on("weberror", (error) =>
      extension.errors.push(error.error().stack || error.error().message),
    );
    context.on("console", (message) => {
      if (message.type() === "error" && message.text().startsWith("Gangway")) {
        extension.errors.push(message.text());
      }
    });
    try {
      if (!loadsByFlag) {
        const session = await context.browser().newBrowserCDPSession();
        await session.send("Extensions.loadUnpacked", { path: root });
      }
      await extension.#waitForStart({ opensTour: !profile });
    } catch (error) {
      await context.close();
      throw error;
    }
    return extension;
  }

  async #waitForStart({ opensTour }) {
    const worker = await until(() => this.#workers()[0]);
    this.id = new URL(worker.url()).host;
    if (opensTour) {
      // The tour opens on first install, and must not be taken for a tab that a test opened.
      await until(() => this.context.pages().some((page) => page.url().includes("welcome")));
    }
    // Any file of the extension will do as a page from which to call `chrome.*`.
    this.control = await this.open("manifest.json");
  }

  /** A site such as code-server can have a worker too, and so can Chrome's built-in extensions. */
  #workers() {
    return this.context
      .serviceWorkers()
      .filter((worker) => /^chrome-extension:.*\/dist\/background\//.test(worker.url()));
  }

  url(path) {
    return `chrome-extension://${this.id}/${path}`;
  }

  /** Opens a web address, or one of the extension's own pages by its path. */
  async open(address) {
    const page = await this.context.newPage();
    await page.goto(address.includes("://") ? address : this.url(address));
    return page;
  }

  /** The popup as a tab. With `over`, it takes that page for the active tab. */
  async openPopup({ over, hash = "", url } = {}) {
    const page = await this.context.newPage();
    await page.setViewportSize({ width: 460, height: 580 });
    await over?.bringToFront();
    const query = url === undefined ? "" : `?${new URLSearchParams({ url })}`;
    await page.goto(this.url(`popup/popup.html${query}${hash}`));
    return page;
  }

  /** Runs `action`, and gives the tab that opens because of it once that has an address. */
  async tabOpenedBy(action) {
    const opening = this.context.waitForEvent("page");
    // If the action fails, its error says why, while this one would only say that no tab came.
    opening.catch(() => undefined);
    await action();
    const page = await opening;
    await page.waitForURL((url) => url.href !== "about:blank");
    return page;
  }

  /** Runs `action`, and gives the link that `page`'s tab hands to an application because of it. */
  async applicationLinkOf(page, action) {
    const session = await this.context.newCDPSession(page);
    const links = [];
    session.on("Page.frameStartedNavigating", ({ url }) => links.push(url));
    await session.send("Page.enable");
    await action();
    return until(() => links.find((url) => !url.startsWith("http")));
  }

  /** As the switch on the extension's card does, which restarts it. */
  async allowPrivateWindows() {
    const manager = await this.open("chrome://extensions");
    const restarted = this.context.waitForEvent("serviceworker");
    await manager.evaluate(async (extensionId) => {
      await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
      await chrome.developerPrivate.updateExtensionConfiguration({
        extensionId,
        incognitoAccess: true,
      });
    }, this.id);
    await restarted;
    this.control = await this.open("manifest.json");
  }

  /** Sends a message as one of the extension's pages. Gives `{ reply }` or `{ failure }`. */
  send(name, request) {
    return this.control.evaluate((envelope) => chrome.runtime.sendMessage(envelope), {
      name,
      request,
    });
  }

  async inWorker(work, argument) {
    // Any message wakes a stopped worker.
    await this.send("cancel");
    return this.#workers().at(-1).evaluate(work, argument);
  }

  /** Runs `work` where the content scripts of `page` run. */
  async inContentScript(page, work, argument) {
    const session = await this.context.newCDPSession(page);
    const worlds = [];
    session.on("Runtime.executionContextCreated", ({ context }) => worlds.push(context));
    await session.send("Runtime.enable");
    const isOurs = ({ origin, auxData }) => origin.endsWith(this.id) && !auxData.isDefault;
    const { result, exceptionDetails } = await session.send("Runtime.evaluate", {
      expression: `(${work})(${JSON.stringify(argument)})`,
      contextId: (await until(() => worlds.findLast(isOurs))).id,
      awaitPromise: true,
      returnByValue: true,
    });
    await session.detach();
    if (exceptionDetails) {
      throw new Error(exceptionDetails.exception?.description);
    }
    return result.value;
  }

  /** Stops the worker as the browser does when it idles. The next event starts it again. */
  async stopWorker() {
    await this.send("cancel");
    const session = await this.context.newCDPSession(this.control);
    let hasStopped = false;
    session.on("ServiceWorker.workerVersionUpdated", ({ versions }) => {
      hasStopped ||= versions.some(({ runningStatus }) => runningStatus === "stopped");
    });
    await session.send("ServiceWorker.enable");
    await session.send("ServiceWorker.stopAllWorkers");
    await until(() => hasStopped);
    await session.detach();
  }

  /** Reloads the extension, as an update does. With `whileOff`, it is disabled for that time. */
  async reload(whileOff) {
    const manager = await this.open("chrome://extensions");
    const oldControl = this.control;
    const oldWorkers = this.#workers();
    await manager.evaluate(() =>
      chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }),
    );
    if (whileOff) {
      await manager.evaluate((id) => chrome.management.setEnabled(id, false), this.id);
      await whileOff();
      await manager.evaluate((id) => chrome.management.setEnabled(id, true), this.id);
    } else {
      await manager.evaluate((id) => chrome.developerPrivate.reload(id), this.id);
    }
    await oldControl.close();
    // Until the extension is back, its addresses lead to an error page. Trying again doesn't help:
    // each error page arrives late, and interrupts the next navigation.
    await until(() => this.#workers().some((worker) => !oldWorkers.includes(worker)));
    await manager.goto(this.url("manifest.json"));
    this.control = manager;
  }

  /** Takes keys as they are stored: `defaultIde`, `customIdes:ID`. */
  setSettings(entries) {
    return this.control.evaluate((values) => chrome.storage.sync.set(values), entries);
  }

  /** Adds a user to the stand-in and signs in as that user, adding a self-hosted server first. */
  async signIn(details = {}) {
    const user = this.standIn.world.addUser(details);
    if (!/^git(hub|lab)\.com$/.test(user.host)) {
      await this.addHost(user.host);
    }
    const { failure } = await this.send("accounts.addToken", {
      host: serverNamed(user.host),
      token: user.token,
    });
    if (failure) {
      throw new Error(failure.message);
    }
    // Signing in starts a poll of the inbox, which must not race with what the test does next.
    await this.send("inbox.poll");
    return user;
  }

  /** Signs the browser in to the site itself, or without `login` out of it. */
  async signInToSite(host, login) {
    await (await this.open(siteSignInPage(host, login))).close();
  }

  /** The stored accounts, as the extension's pages know them. */
  accounts() {
    return this.inWorker(() => Gangway.Accounts.all());
  }

  /** Adds a self-hosted server as the Accounts page does, and waits until it works in pages. */
  async addHost(host) {
    const { provider, root } = serverNamed(host);
    const origins = await this.allowHost(host);
    await this.control.evaluate(
      (wanted) => chrome.permissions.request({ origins: wanted }),
      origins,
    );
    await this.setSettings({ [`hosts:${host}`]: { provider, root } });
    await until(async () => {
      const scripts = await this.control.evaluate(() =>
        chrome.scripting.getRegisteredContentScripts(),
      );
      return scripts.some(({ matches }) => matches.includes(`${rootOf(host)}/*`));
    });
  }

  /** A headless browser can't show the permission prompt, so this answers it beforehand. */
  async allowHost(host, scheme = new URL(rootOf(host)).protocol) {
    const origins = [`${scheme}//${host.startsWith("gitlab.") ? "" : "*."}${host}/*`];
    const page = await this.open("chrome://extensions");
    await page.evaluate(
      ([id, origin]) => chrome.developerPrivate.addHostPermission(id, origin),
      [this.id, ...origins],
    );
    await page.close();
    return origins;
  }

  /** Clicks an item of the context menu, such as `link ide vscode`, over `page`. */
  async clickContextMenu(menuItemId, { page, linkUrl }) {
    await page.bringToFront();
    await this.inWorker(
      async (info) => {
        const [tab] = await chrome.tabs.query({ active: true, lastFocusedWindow: true });
        chrome.contextMenus.onClicked.dispatch(info, tab);
      },
      { menuItemId, linkUrl, pageUrl: page.url() },
    );
  }

  /** Closes every tab, and forgets all that was stored. */
  async reset() {
    await this.closeTabs();
    await this.context.setOffline(false);
    await this.context.clearCookies();
    await this.inWorker(async () => {
      await Gangway.Database.write((store) => {
        for (const name of ["accounts", "values", "usage"]) {
          store(name).clear();
        }
      });
      await Promise.all(["sync", "local", "session"].map((area) => chrome.storage[area].clear()));
    });
    this.errors = [];
  }

  /** Closes every tab except the control page. */
  async closeTabs() {
    const others = this.context.pages().filter((page) => page !== this.control);
    await Promise.all(others.map((page) => page.close()));
  }
}
