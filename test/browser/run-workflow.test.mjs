import assert from "node:assert/strict";
import { test } from "node:test";
import { held, serverError } from "../stand-in/faults.mjs";
import { addDeployment } from "../stand-in/routes/github-actions.mjs";
import { useGangway } from "../support/gangway.mjs";
import { untilEqual } from "../support/until.mjs";
import { alertOf, assertUsable, button, MARKUP, operation, titles } from "../support/work-tabs.mjs";

const DEPLOY = `name: Deploy
on:
  workflow_dispatch:
    inputs:
      version: { description: ${JSON.stringify(MARKUP)}, required: true }
      level: { type: choice, options: [info, debug], default: debug }
      target: { type: environment }
      replicas: { type: number, default: 1.10 }
      dry_run: { type: boolean, default: true }
      note:
`;

const { standIn, world, extension } = await useGangway();
const widgets = world.addRepository("acme/widgets", {
  branches: {
    trunk: {
      ".github/workflows/deploy.yml": DEPLOY,
      ".github/workflows/nightly.yaml": "name: Nightly\non: [push, workflow_dispatch]\n",
      ".github/workflows/ci.yml": "name: CI\non: push # not workflow_dispatch\n",
      ".github/workflows/broken.yml": "on: [workflow_dispatch\n",
    },
    "release/#2": { ".github/workflows/deploy.yml": `${DEPLOY}      region: { default: eu }\n` },
  },
});
const empty = world.addRepository("acme/empty");

const dispatches = () => standIn.apiRequests.filter(({ path }) => path.endsWith("/dispatches"));
const sent = () =>
  dispatches().map(({ params, body }) => [params.workflow_id, body.ref, body.inputs]);
const field = (page, name) => page.getByLabel(name, { exact: true });
const DEFAULTS = { level: "debug", replicas: "1.10", dry_run: "true" };

async function openForm(repository = widgets) {
  await extension.signIn();
  const page = await extension.openPopup({ hash: "#actions", url: repository.url });
  await button(page, "Run workflow").click();
  return page;
}

test("the form is built from the declared inputs, and starts one run", async () => {
  addDeployment(world, widgets, { environment: "production" });
  const page = await openForm();
  await page.getByText("broken.yml isn't listed").waitFor();
  assert.deepEqual(await field(page, "Workflow").locator("option").allTextContents(), [
    "Deploy",
    "Nightly",
  ]);
  await page.getByText(`${MARKUP} (required)`).waitFor();
  await assertUsable(page);
  await field(page, "version").fill('2.0 "beta"');
  await field(page, "level").selectOption("info");
  await field(page, "target").selectOption("production");
  await field(page, "replicas").fill(" 3 ");
  await field(page, "dry_run").uncheck();
  await extension.stopWorker();
  const release = standIn.fail(/dispatches/, held());
  await button(page, "Start run").dblclick();
  release();
  await page.getByText("Started Deploy on trunk.").waitFor();
  await untilEqual(() => titles(page), ["Deploy"]);
  const inputs = {
    version: '2.0 "beta"',
    level: "info",
    target: "production",
    replicas: "3",
    dry_run: "false",
  };
  assert.deepEqual(sent(), [["deploy.yml", "trunk", inputs]]);
});

test("a workflow without inputs starts by keyboard", async () => {
  const page = await openForm();
  await field(page, "version").waitFor();
  for (const key of ["ArrowDown", "Tab", "Enter"]) {
    await page.keyboard.press(key);
  }
  await untilEqual(sent, [["nightly.yaml", "trunk", {}]]);
});

test("another ref's inputs are shown before anything starts, and entries are kept", async () => {
  const page = await openForm();
  await field(page, "version").fill("2.1");
  await field(page, "Branch or tag").fill(" release/#2 ");
  await page.keyboard.press("Enter");
  await alertOf(page, "The inputs are different on release/#2.").waitFor();
  assert.deepEqual(sent(), []);
  await button(page, "Start run").click();
  await untilEqual(sent, [
    ["deploy.yml", "release/#2", { version: "2.1", ...DEFAULTS, region: "eu" }],
  ]);
});

test("bad input and a failed request are reported, and nothing typed is lost", async () => {
  const page = await openForm();
  const steps = [
    ["version", "  ", "Fill in version"],
    ["version", "3.0", null],
    ["replicas", "three", "replicas must be a number"],
    ["replicas", "1.10", null],
    ["Branch or tag", "", "Enter the branch or tag"],
    ["Branch or tag", "nowhere", "deploy.yml can't be started manually on nowhere"],
    ["Branch or tag", "trunk", "had a problem (HTTP 502)"],
  ];
  standIn.fail(/dispatches/, serverError(), 1);
  for (const [name, text, message] of steps) {
    await field(page, name).fill(text);
    if (message) {
      await page.keyboard.press("Enter");
      await alertOf(page, message).waitFor();
    }
  }
  assert.equal(dispatches().length, 1);
  await button(page, "Start run").click();
  await page.getByText("Started Deploy").waitFor();
  assert.deepEqual(sent()[1], ["deploy.yml", "trunk", { version: "3.0", ...DEFAULTS }]);
});

test("a failed read can be retried, and an empty repository has nothing to start", async () => {
  standIn.fail(operation("Workflows"), serverError(), 1);
  const page = await openForm(empty);
  await button(page, "Retry").click();
  await page.getByText("No workflow here can be started manually.").waitFor();
  await button(page, "Back").click();
  await page.getByText("No workflow has run here yet.").waitFor();
});
