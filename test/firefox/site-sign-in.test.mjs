import assert from "node:assert/strict";
import { test } from "node:test";
import { assertEqualsTree } from "../support/archives.mjs";
import { downloadPage } from "../support/downloads.mjs";
import { useSavingFirefox } from "../support/firefox-saves.mjs";
import { addWidgets } from "../support/samples.mjs";
import { serverNamed, siteSignInPage } from "../support/servers.mjs";
import { until } from "../support/until.mjs";

const { standIn, firefox, saved } = await useSavingFirefox();
const control = await firefox.open("options/options.html");
const repositories = ["github", "gitlab"].map((name) =>
  addWidgets(standIn.world, {
    host: `${name}.com`,
    name: `corp/${name}`,
    private: true,
    members: ["mona"],
  }),
);
const textOf = (page) => page.evaluate(() => document.body.textContent);

for (const repository of repositories) {
  const { host, name, url } = repository;

  test(`${host}: Firefox sends the sign-in cookie once that is chosen, and not before`, async () => {
    await firefox.open(siteSignInPage(host, "mona"));
    const page = await firefox.open(downloadPage(url));
    await until(async () => /Not found, or private/.test(await textOf(page)));
    await page.close();
    const request = { host: serverNamed(host) };
    await control.evaluate((message) => chrome.runtime.sendMessage(message), {
      name: "accounts.useSiteSignIn",
      request,
    });
    await firefox.open(downloadPage(url));
    await assertEqualsTree(await saved(`${name}.zip`), repository, "main", name);
  });

  test(`${host}: a container with another user never gets the usual sign-in`, async () => {
    const container = await firefox.browser.createBrowserContext();
    const page = await container.newPage();
    await page.goto(siteSignInPage(host, "hubot"));
    await page.goto(url);
    standIn.requests = [];
    await firefox.click(page, '[aria-label="Download repository"]');
    await until(async () => {
      const texts = await control.evaluate(() =>
        chrome.extension.getViews({ type: "tab" }).map((view) => view.document.body.textContent),
      );
      return texts.some((text) =>
        text.includes(`a container, and Gangway can only use your usual sign-in on ${host}`),
      );
    });
    const asMona = standIn.requests.filter(
      ({ siteUser, path }) => siteUser?.login === "mona" && /corp/.test(path),
    );
    assert.deepEqual(asMona, []);
    await container.close();
  });
}
