// Every view, while the hosts send null wherever they may. A TypeError fails the test by itself.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as inboxSamples from "../demo/inbox-samples.mjs";
import * as jumpSamples from "../demo/jump-samples.mjs";
import { addSampleRepositories } from "../demo/sample-repositories.mjs";
import * as workSamples from "../demo/work-samples.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { dialogFrame } from "../support/dialogs.mjs";
import { download } from "../support/downloads.mjs";
import { useGangway } from "../support/gangway.mjs";
import { press } from "../support/inbox.mjs";
import { until } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const repositories = addSampleRepositories(world);
const HOME = "https://github.com/acme/widgets";
const PROJECT = world.repositories.find(({ host }) => host === "gitlab.com");
/** A null at one depth hides the fields below it, so each gets a run. */
const DEPTHS = [1, 2, 3, 4, 5, 6];
const BUSY = /Loading|Looking for|Searching|Reading the|Measuring|Updating|Checking/;

async function assertReadsWell(view) {
  const text = await until(async () => {
    const shown = await view.locator("body").innerText();
    const isIdle = standIn.apiRequests.every(({ isClosed }) => isClosed);
    const isBusy = (await view.locator('[aria-busy="true"], .spinner').count()) > 0;
    return isIdle && !isBusy && !BUSY.test(shown) && shown;
  });
  assert.doesNotMatch(
    text,
    /\b(null|undefined|NaN|Invalid Date|\d\d years ago)\b|Something went wrong/,
  );
}

async function popupOn(tab, url, ...steps) {
  const page = await extension.openPopup({ hash: `#${tab}`, url });
  await page.locator("[role=tabpanel] > *").first().waitFor({ state: "attached" });
  await assertReadsWell(page);
  for (const step of steps) {
    await press(page, step);
    await assertReadsWell(page);
  }
  return page;
}

const VIEWS = {
  inbox: () => popupOn("inbox"),
  work: () => popupOn("work", `${HOME}/pull/12`, "My issues", "This repository", "New issue"),
  actions: () => popupOn("actions", HOME, "Deployments", "Run workflow"),
  facts: () => popupOn("repo", HOME).then(() => popupOn("repo", PROJECT.url)),
  async quickJump() {
    const page = await popupOn("open");
    for (const text of ["widg", "is:issue the", "is:pr the", "is:code const"]) {
      await page.locator("#address").fill(text);
      await assertReadsWell(page);
    }
  },
  async settings() {
    for (const section of ["accounts", "projects"]) {
      const page = await extension.open(`options/options.html#${section}`);
      await page.getByText("github.com").first().waitFor({ state: "attached" });
      await assertReadsWell(page);
    }
  },
  async review() {
    const page = await extension.open(`${HOME}/pull/12`);
    await press(page, "Review");
    const form = await dialogFrame(page, "review");
    await form.getByRole("radio", { name: "Approve" }).waitFor();
    await assertReadsWell(form);
  },
  async "sizes and downloads"() {
    await extension.setSettings({ automaticSizesOnGitLab: true });
    for (const url of [HOME, PROJECT.url]) {
      await (await extension.open(url)).locator("[data-bytes]").first().waitFor();
      await assertReadsWell((await download(extension, url)).page);
    }
  },
};

for (const depth of DEPTHS) {
  test(`with nulls from depth ${depth}`, async () => {
    const samples = { world, user: { host: "github.com", login: "octocat" }, repositories };
    const { board } = workSamples.seed(samples);
    inboxSamples.seed(samples);
    jumpSamples.seed(samples);
    world.nullsFromDepth = depth;
    await extension.setSettings({ "projectBoards:github.com": { id: board.id } });
    await extension.signIn(samples.user);
    addTodo(world, await extension.signIn({ host: "gitlab.com" }), { project: PROJECT });
    // Only GraphQL's replies, and so only the popup's lists, go deeper than this.
    const names =
      depth > 2 ? ["inbox", "work", "actions", "facts", "settings"] : Object.keys(VIEWS);
    for (const name of names) {
      await VIEWS[name]();
      assert.deepEqual(extension.errors, [], name);
    }
  });
}
