// Each folder in fixtures/stored holds what one format version wrote. All must open whole.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { held } from "../stand-in/faults.mjs";
import { useGangway } from "../support/gangway.mjs";
import { restoreDatabase } from "../support/stored-profile.mjs";

const { standIn, world, extension } = await useGangway();
const FOLDER = new URL("../fixtures/stored/", import.meta.url);
const WIDGETS = { provider: "github", host: "github.com", owner: "acme", repo: "widgets" };

const fileOf = (version, name) => fileURLToPath(new URL(`${version}/${name}.json`, FOLDER));
const read = (version, name) => JSON.parse(readFileSync(fileOf(version, name), "utf8"));
/** A later folder holds only the formats that changed. */
const versionsOf = (name) =>
  readdirSync(FOLDER).filter((version) => existsSync(fileOf(version, name)));

for (const version of versionsOf("sync")) {
  async function assertSettingsAreWhole() {
    const loaded = await extension.inWorker(() => Gangway.Settings.load());
    assert.deepEqual(loaded, { ...loaded, ...read(version, "export").settings });
    const popup = await extension.openPopup({ url: "github.com/acme/widgets/blob/main/a.ts#L3" });
    const link = await popup.getByRole("option", { name: "编辑器" }).getAttribute("href");
    assert.equal(link, "https://ide.example/acme/widgets?at=main&file=a.ts#L3");
  }

  test(`${version}: synced settings, history and clicks open whole`, async () => {
    await extension.setSettings(read(version, "sync"));
    await extension.control.evaluate(
      (stored) => chrome.storage.local.set(stored),
      read(version, "local"),
    );
    await assertSettingsAreWhole();
    const snapshot = await extension.inWorker(async () => [
      await Gangway.VisitHistory.load(),
      await Gangway.IdeOptions.loadClicks(),
    ]);
    assert.deepEqual(snapshot, [read(version, "local").visits, read(version, "local").ideClicks]);
  });

  test(`${version}: the exported file imports whole`, async () => {
    const page = await extension.open("options/options.html#backup");
    await page.locator("[type=file]").setInputFiles(fileOf(version, "export"));
    await page.getByRole("button", { name: "Import", exact: true }).click();
    await page.getByText("Imported export.json.", { exact: true }).waitFor();
    await assertSettingsAreWhole();
  });
}

for (const version of versionsOf("database")) {
  test(`${version}: accounts, their inbox and drafts open whole`, async () => {
    world.addUser({ token: "gho_fixture", refreshToken: "ghr_fixture" });
    world.addUser({ host: "gitlab.corp.example", login: "hubot", token: "glpat-fixture" });
    world.addUser({
      host: "github.corp.example",
      login: "monalisa",
      token: "github_pat_fixture",
      scopes: null,
    });
    world.addUser({ login: "mona", token: "ghp_fixture" });
    standIn.fail(/notifications|todos/, held());
    await extension.addHost("github.corp.example");
    await extension.addHost("gitlab.corp.example");
    await extension.control.evaluate(restoreDatabase, read(version, "database"));
    await extension.stopWorker();
    const page = await extension.open("options/options.html#accounts");
    for (const name of [
      "octocat on github.com",
      "hubot on gitlab.corp.example",
      "monalisa on github.corp.example",
    ]) {
      await page
        .getByRole("listitem")
        .filter({ hasText: name })
        .getByText(/requests left|no rate limit/)
        .waitFor();
    }
    await page.getByRole("button", { name: "Reset token" }).waitFor();
    const { records } = read(version, "database").stores.accounts;
    const described = ({ accountId, pinnedOwners = [] }) => `${accountId} ${pinnedOwners}`;
    assert.deepEqual(
      (await extension.accounts()).map(described).sort(),
      records.map(({ value }) => described({ ...value, accountId: value.session })).sort(),
    );
    assert.equal((await extension.send("issues.draft", WIDGETS)).reply.title, "Unsent issue");
    await (await extension.openPopup({ hash: "#inbox" })).getByText("Stored thread").waitFor();
  });
}
