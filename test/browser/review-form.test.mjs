import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, held, serverError } from "../stand-in/faults.mjs";
import { reviewsOf } from "../stand-in/routes/github-pulls.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { closedBy, confirm, dialogFrame, toastSays } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { AFTER, addShop, DIFF_VIEWS, openReady } from "../support/pulls.mjs";
import { CLASS_VARIANTS, NEEDS_SHARED, serveSavedPage } from "../support/shared.mjs";
import { until, untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
addShop(world, { name: "ArcReel/ArcReel", pulls: { 1817: { branch: "feature/tax" } } });
const HEAD = shop.resolve("feature/tax");
const SENDING = /POST .*\/reviews$/;

const reviewButton = (page) => page.getByRole("button", { name: "Review", exact: true });
const textBox = (form) => form.getByRole("textbox", { name: "Review comment" });
const sent = () => standIn.requests.filter(({ method }) => method === "POST");

async function openForm(page) {
  await reviewButton(page).click();
  return dialogFrame(page, "review");
}

async function formAt(address) {
  await extension.signIn();
  const page = await extension.open(address);
  return { page, form: await openForm(page) };
}

async function approve(page) {
  const form = await openForm(page);
  await form.getByRole("radio", { name: "Approve" }).check();
  const warnings = await form.locator(".notice.warning").allTextContents();
  await confirm(form);
  await toastSays(page, "Approved");
  return { commit: reviewsOf(world).at(-1).commit, warning: warnings.join() };
}

function addMovingShop(name) {
  const repository = addShop(world, { name });
  const push = (text) => repository.commit("feature/tax", { ...AFTER, "late.txt": text });
  return { url: `${repository.url}/pull/1`, first: repository.resolve("feature/tax"), push };
}

for (const view of DIFF_VIEWS) {
  test(`/${view}: each type of review is sent with its text, once confirmed`, async () => {
    await extension.signIn();
    const page = await extension.open(`${shop.url}/pull/1/${view}`);
    const verdicts = [
      ["Approve", "APPROVE", "", "Approved #1"],
      ["Request changes", "REQUEST_CHANGES", "    <b>Größe</b>\n\n🙂", "Requested changes to #1"],
      ["Comment", "COMMENT", "Nice.", "Commented on #1"],
    ];
    for (const [index, [name, event, body, done]] of verdicts.entries()) {
      const form = await openForm(page);
      assert.equal(await textBox(form).inputValue(), "");
      await textBox(form).fill(body);
      await form.getByRole("radio", { name }).check();
      assert.equal(sent().length, index);
      await confirm(form);
      await toastSays(page, done);
      const expected = { pull: "acme/shop#1", login: "octocat", event, body, commit: HEAD };
      assert.deepEqual(reviewsOf(world)[index], expected);
    }
  });

  test(`/${view}: the review is for the commit on the page, not one pushed since`, async () => {
    const { url, first, push } = addMovingShop(`acme/moving-${view}`);
    await extension.signIn();
    const page = await openReady(extension, `${url}/${view}`);
    const latest = push("unseen");
    const { commit, warning } = await approve(page);
    assert.equal(commit, first);
    assert.match(
      warning,
      new RegExp(`for ${first.slice(0, 7)}.* a newer commit, ${latest.slice(0, 7)}`),
    );
  });
}

test("after a soft navigation the review is for the commit on show, not the stale JSON's", async () => {
  const { url, push } = addMovingShop("acme/soft");
  await extension.signIn();
  const page = await openReady(extension, `${url}/changes`);
  const headsAsked = () =>
    standIn.apiRequests.filter(({ path, status }) => /pulls\/1$/.test(path) && status);
  assert.equal(headsAsked().length, 0);
  await page.getByRole("link", { name: "Conversation" }).click();
  await untilEqual(() => headsAsked().length, 1);
  const shown = push("seen");
  await page.getByRole("link", { name: "Files changed" }).click();
  await page.getByRole("region", { name: "late.txt" }).waitFor();
  await untilEqual(
    () => extension.inContentScript(page, () => Gangway.ViewedCommit.of(Gangway.Tab.page().place)),
    shown,
  );
  push("unseen");
  assert.equal((await approve(page)).commit, shown);
});

test("an address that ends at an earlier commit reviews that one", async () => {
  const { url, first, push } = addMovingShop("acme/range");
  push("later");
  await extension.signIn();
  const page = await extension.open(`${url}/changes/0123abc..${first.slice(0, 9)}`);
  assert.equal((await approve(page)).commit, first);
});

test("when the commit shown stays unknown, the form says so", async () => {
  await extension.signIn();
  const page = await openReady(extension, `${shop.url}/pull/1/changes`);
  standIn.fail(/GET .*pulls\/1$/, answer(404, { message: "Not Found" }), 1);
  await page.getByRole("link", { name: "Conversation" }).click();
  await until(() => standIn.apiRequests.some(({ status }) => status === 404));
  await page.locator(".diff").first().waitFor({ state: "detached" });
  const { commit, warning } = await approve(page);
  assert.equal(commit, HEAD);
  assert.match(warning, /doesn't say which commit it shows/);
});

for (const [number, reason] of [
  [3, "This is your own pull request"],
  [4, "This pull request is merged"],
]) {
  test(`${reason}: only Comment is offered`, async () => {
    const { form } = await formAt(`${shop.url}/pull/${number}/changes`);
    await form.getByText(reason).waitFor();
    assert.deepEqual(await form.locator("[role=radiogroup] label").allTextContents(), ["Comment"]);
    assert.equal(await form.locator("h1 b").count(), 0);
  });
}

test("the text survives a failure, closing, a reload and a stopped worker", async () => {
  const { page, form } = await formAt(`${shop.url}/pull/1/changes`);
  standIn.fail(SENDING, serverError(), 1);
  await textBox(form).fill("Hard-won words");
  await confirm(form);
  await form.getByRole("alert").getByText("may have arrived").waitFor();
  assert.equal(await textBox(form).inputValue(), "Hard-won words");
  assert.equal(sent().length, 1);
  await closedBy(form, page.keyboard.press("Escape"));
  await extension.stopWorker();
  await page.reload();
  const again = await openForm(page);
  assert.equal(await textBox(again).inputValue(), "Hard-won words");
  await confirm(again);
  await untilEqual(() => reviewsOf(world).map(({ body }) => body), ["Hard-won words"]);
});

test("a draft stays with its own pull request", async () => {
  const { page, form } = await formAt(`${shop.url}/pull/1/changes`);
  await textBox(form).fill("For the first");
  await closedBy(form, form.getByRole("button", { name: "Cancel" }).click());
  await page.goto(`${shop.url}/pull/2/changes`);
  assert.equal(await textBox(await openForm(page)).inputValue(), "");
  assert.deepEqual(sent(), []);
});

test("a refused review shows GitHub's message", async () => {
  const { form } = await formAt(`${shop.url}/pull/1/files`);
  const errors = ["User can only have one pending review per pull request"];
  standIn.fail(SENDING, answer(422, { message: "Unprocessable Entity", errors }));
  await textBox(form).fill("Hello");
  await confirm(form);
  assert.match(await form.getByRole("alert").textContent(), /one pending review.*text is kept/);
});

test("empty and overlong texts are refused before they are sent", async () => {
  const { form } = await formAt(`${shop.url}/pull/1/changes`);
  for (const [text, problem] of [
    [" \n ", "Write a comment first."],
    ["word ".repeat(13_108), "The text has 65,540 characters, and GitHub allows 65,536."],
  ]) {
    await textBox(form).fill(text);
    await confirm(form);
    await form.getByRole("alert").getByText(problem).waitFor();
  }
  assert.deepEqual(sent(), []);
});

test("the form works by keyboard, and confirming twice sends once", async () => {
  await extension.signIn();
  const page = await extension.open(`${shop.url}/pull/2/changes`);
  await reviewButton(page).press("Enter");
  const form = await dialogFrame(page, "review");
  await until(() =>
    form.evaluate(() => document.hasFocus() && document.activeElement.matches("textarea")),
  );
  const release = standIn.fail(SENDING, held());
  await page.keyboard.type("Good");
  for (const key of ["Tab", "ArrowDown", "Control+Enter", "Control+Enter"]) {
    await page.keyboard.press(key);
  }
  await form.getByText("Sending the review").waitFor();
  release();
  await toastSays(page, "Approved #2");
  assert.deepEqual(
    sent().map(({ body }) => body.body),
    ["Good"],
  );
});

test("closing the form while it sends leaves the review sent and no draft", async () => {
  const { page, form } = await formAt(`${shop.url}/pull/1/changes`);
  const drafts = async () =>
    (await extension.send("drafts.count", { host: "github.com" })).reply.reviews;
  const release = standIn.fail(SENDING, held());
  await textBox(form).fill("On its way");
  await confirm(form);
  await untilEqual(async () => [sent().length, await drafts()], [1, 1]);
  await closedBy(form, page.keyboard.press("Escape"));
  await page.locator("dialog").waitFor({ state: "detached" });
  release();
  await untilEqual(async () => [reviewsOf(world).length, await drafts()], [1, 0]);
});

test("the page's scripts can't open the form", async () => {
  world.site.login = "octocat";
  const page = await extension.open(`${shop.url}/pull/1/changes`);
  await reviewButton(page).evaluate((button) => button.click());
  assert.equal(await page.locator("dialog").count(), 0);
});

test("a content script can't review, read drafts or name another repository's commit", async () => {
  await extension.signIn();
  const page = await openReady(extension, `${shop.url}/pull/1/changes`);
  const refusals = await extension.inContentScript(
    page,
    (commit) => {
      const { place } = Gangway.Tab.page();
      const requests = {
        "review.submit": { place, commit, verdict: "APPROVE", text: "" },
        "review.context": undefined,
        "page.name": { wanted: "commit", place: { ...place, repo: "other" }, facts: {} },
      };
      return Promise.all(
        Object.entries(requests).map(([name, request]) =>
          Gangway.Messages.send(name, request).catch(({ message }) => message),
        ),
      );
    },
    HEAD,
  );
  const names = ["review.submit", "review.context", "page.name"];
  assert.deepEqual(
    refusals,
    names.map((name) => `This page may not ask for ${name}.`),
  );
});

test("without an account the form leads to Accounts, and a failed load can be retried", async () => {
  world.site.login = "octocat";
  const page = await extension.open(`${shop.url}/pull/1/changes`);
  const form = await openForm(page);
  const options = await extension.tabOpenedBy(() =>
    form.getByRole("button", { name: "Add an account" }).click(),
  );
  assert.equal(options.url(), extension.url("options/options.html#accounts"));
  await extension.signIn();
  const lift = standIn.fail(/GET .*pulls\/1$/, answer(404, { message: "Not Found" }));
  // Playwright keeps every tab visible, so the return to this one is announced by hand.
  await form.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await form.getByText("Not found, or private.").waitFor();
  lift();
  await form.getByRole("button", { name: "Retry" }).click();
  await textBox(form).waitFor();
});

test("the form is accessible and fits a phone", async () => {
  const { page, form } = await formAt(`${shop.url}/pull/1/changes`);
  await confirm(form);
  await page.setViewportSize({ width: 360, height: 640 });
  await untilEqual(() => form.evaluate(() => innerWidth < 360), true);
  for (const theme of ["light", "dark"]) {
    await form.evaluate(
      (scheme) => document.documentElement.style.setProperty("color-scheme", scheme),
      theme,
    );
    await assertAccessible(page, { frame: form });
  }
  assert.ok(await form.locator("main").evaluate((main) => main.scrollWidth <= innerWidth));
});

test("the button needs a sign-in or an account, and turning it off removes it at once", async () => {
  const signedOut = await openReady(extension, `${shop.url}/pull/1`);
  await extension.signIn({ host: "gitlab.com" });
  await signedOut.locator('[data-gangway="open"]').waitFor();
  assert.equal(await reviewButton(signedOut).count(), 0);
  await extension.signIn();
  const page = await extension.open(`${shop.url}/pull/1`);
  await reviewButton(page).waitFor();
  await extension.setSettings({ showReviewButton: false });
  await reviewButton(page).waitFor({ state: "detached" });
  await page.locator('[data-gangway="open"]').waitFor();
});

for (const [variant, transform] of Object.entries(CLASS_VARIANTS)) {
  for (const file of ["pull.html", "pull-files.html"]) {
    test(`saved ${file}, ${variant}: the form has the page's commit`, NEEDS_SHARED, async () => {
      const { page, form } = await formAt(serveSavedPage(standIn, file, transform));
      assert.equal(
        await form.locator("footer").getByText("Commit").textContent(),
        "Commit f6ecf8e, as octocat",
      );
      assert.equal(await page.locator('[data-gangway="review"]').count(), 1);
    });
  }
}
