import assert from "node:assert/strict";
import { test } from "node:test";
import { useGangway } from "../support/gangway.mjs";
import { addWidgets } from "../support/samples.mjs";
import { until } from "../support/until.mjs";

const { world, extension } = await useGangway();
const widgets = addWidgets(world);

/** Takes the error out of those that would fail the test. */
async function expectLogged(pattern) {
  await until(() => extension.errors.length > 0);
  for (const error of extension.errors.splice(0)) {
    assert.match(error, pattern);
  }
}

test("a bug in the worker is logged, and shown as Gangway's own", async () => {
  await extension.inWorker(() => {
    Gangway.Identities.of = () => null.stars;
  });
  const popup = await extension.openPopup({ url: widgets.url, hash: "#repo" });
  const alert = await popup.getByRole("alert").textContent();
  assert.match(alert, /^Something went wrong in Gangway \(.*stars.*\)\. Try again, and report it/);
  await expectLogged(/^Gangway has a bug\. TypeError/);
});

test("a bug that nothing catches is logged, also after the worker has restarted", async () => {
  await extension.stopWorker();
  await extension.inWorker(() => {
    Gangway.IdeOptions.loadClicks = () => null.clicks;
  });
  await extension.setSettings({ smartSort: true });
  await expectLogged(/^Gangway has a bug\. TypeError.*clicks/);
  await extension.stopWorker();
});

test("a bug in optional work is logged too", async () => {
  await extension.inWorker(() => {
    Gangway.Forges.resolveRef = async () => null.ref;
  });
  const place = { provider: "github", host: "github.com", owner: "acme", repo: "widgets" };
  const request = {
    place: { ...place, kind: "tree", ref: "release", path: "19.x" },
    targetId: "codespaces",
  };
  await extension.tabOpenedBy(() => extension.send("ide.open", request));
  await expectLogged(/^Gangway has a bug\. TypeError.*ref/);
});
