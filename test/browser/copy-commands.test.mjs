import assert from "node:assert/strict";
import { test } from "node:test";
import { answer } from "../stand-in/faults.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { closedBy, dialogFrame } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const project = addWidgets(world, { host: "gitlab.com", name: "acme/tools/widgets" });
const shop = addShop(world);
const RELEASE = widgets.resolve("release/19.x");
const FORKED = shop.pulls[2].fork.resolve("fix/#7");
const KEYS = { link: "Alt+l", permalink: "Alt+y", commit: "Alt+c", branch: "Alt+r" };

/** The requests for refs and commits. A file list makes others, for its sizes. */
const lookUps = () =>
  standIn.apiRequests.map(({ path }) => path).filter((path) => /commits|pulls|refs/.test(path));

async function paste(page) {
  const box = await page.evaluateHandle(() =>
    document.body.appendChild(document.createElement("textarea")),
  );
  await box.press("ControlOrMeta+v");
  const text = await box.inputValue();
  await box.evaluate((element) => element.remove());
  return text;
}

/** `expected` maps the names in `KEYS` to what each must put on the clipboard. */
async function assertCopies(page, expected) {
  for (const [name, text] of Object.entries(expected)) {
    await page.keyboard.press(KEYS[name]);
    const shown = name.endsWith("link") ? name : text;
    await page.locator(".gw-toast").getByText(`Copied ${shown}`, { exact: true }).waitFor();
    assert.equal(await paste(page), text);
  }
}

const FROM_THE_PAGE = [
  [
    `${widgets.url}/blob/release/19.x/src/app.ts?plain=1#L3-L5`,
    `${widgets.url}/blob/${RELEASE}/src/app.ts?plain=1#L3-L5`,
    RELEASE,
    "release/19.x",
  ],
  [widgets.url, `${widgets.url}/tree/${widgets.resolve("main")}`, widgets.resolve("main"), "main"],
  [`${shop.url}/pull/2/changes`, `${shop.url}/pull/2/files/${FORKED}`, FORKED, "fix/#7"],
  [
    `${shop.url}/pull/2/files#diff-1R2`,
    `${shop.url}/pull/2/files/${FORKED}#diff-1R2`,
    FORKED,
    "fix/#7",
  ],
];

for (const [link, permalink, commit, branch] of FROM_THE_PAGE) {
  test(`${link} copies the link, permalink, commit and branch without a request`, async () => {
    const page = await openReady(extension, link);
    await assertCopies(page, { link, permalink, commit, branch });
    assert.deepEqual(lookUps(), []);
  });
}

test("for GitLab's files and merge requests, the commit comes from the API", async () => {
  const commit = project.resolve("release/19.x");
  const branch = "release/19.x";
  const page = await openReady(
    extension,
    `${project.url}/-/blob/${branch}/src/app.ts?ref_type=heads#L7`,
  );
  const permalink = `${project.url}/-/blob/${commit}/src/app.ts#L7`;
  await assertCopies(page, { permalink, branch, commit });
  await assertCopies(await openReady(extension, `${project.url}/-/merge_requests/12`), {
    commit,
    branch,
  });
});

test("after soft navigation the commit is the new ref's, not the stale JSON's", async () => {
  const page = await openReady(extension, widgets.url);
  await page.evaluate((href) => {
    document.body.appendChild(Object.assign(document.createElement("a"), { href })).click();
  }, `${widgets.url}/blob/release/19.x/README.md`);
  await page.getByTestId("raw-button").waitFor();
  await assertCopies(page, { permalink: `${widgets.url}/blob/${RELEASE}/README.md` });
});

test("a commit's page copies the full SHA but no branch, and an error leaves the clipboard unchanged", async () => {
  const page = await openReady(extension, `${widgets.url}/commit/${RELEASE.slice(0, 8)}`);
  await assertCopies(page, { commit: RELEASE });
  await page.keyboard.press(KEYS.branch);
  await page.getByText("Not copied: This page shows a commit, not a branch.").waitFor();
  standIn.fail(/api\.github/, answer(404, { message: "Not Found" }));
  await page.keyboard.press(KEYS.permalink);
  await page.getByText(/Not copied: Not found, or private\. .*add an account/).waitFor();
  await assertAccessible(page, { within: ".gw-toast" });
  assert.equal(await paste(page), RELEASE);
});

test("a command chosen in the palette copies too", async () => {
  const page = await openReady(extension, `${shop.url}/pull/2/changes`);
  await page.keyboard.press("Control+Shift+G");
  const palette = await dialogFrame(page, "palette");
  await palette.getByRole("combobox").fill("copy branch");
  await closedBy(palette, palette.getByRole("option", { name: "Copy branch name" }).click());
  await page.getByText("Copied fix/#7").waitFor();
  assert.equal(await paste(page), "fix/#7");
});

test("Alt+A goes to Actions, or to GitLab's pipelines, and says so", async () => {
  for (const [from, to, words] of [
    [`${widgets.url}/issues`, `${widgets.url}/actions`, "Going to Actions…"],
    [project.url, `${project.url}/-/pipelines`, "Going to pipelines…"],
  ]) {
    const page = await openReady(extension, from);
    // An empty reply leaves the page in place, with its confirmation.
    standIn.fail(({ url }) => url.href === to, answer(204, ""));
    await Promise.all([page.waitForRequest(to), page.keyboard.press("Alt+a")]);
    await page.getByText(words).waitFor();
  }
});

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  test(`saved pages, ${variant}: the commit is the one they show`, NEEDS_SHARED, async () => {
    const open = (file) => openReady(extension, serveSavedPage(standIn, file, transform));
    const commit = "c9a063c5dd389b53a38a5165d01ebaa026c3b48d";
    const permalink = `https://github.com/fixture-user/my-first-game/blob/${commit}/my-first-game.py`;
    const file = await open("file.html");
    // The site leaves the focus here after a click in the code.
    await file.locator("#read-only-cursor-text-area").focus();
    await assertCopies(file, { permalink, branch: "main" });
    await assertCopies(await open("home.html"), {
      commit: "c973356ee9e3906260f60da5e3e04442e069a0d4",
    });
    assert.deepEqual(lookUps(), []);
    // This one's JSON describes another page.
    const stale = await open("folder.html");
    standIn.fail(/api\.github.*commits\/heads(\/|%2F)main$/, answer(200, RELEASE));
    await assertCopies(stale, { commit: RELEASE });
  });
}
