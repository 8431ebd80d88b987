import assert from "node:assert/strict";
import { test } from "node:test";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { ENTERPRISE } from "../stand-in/world.mjs";
import { assertAccessible } from "../support/accessibility.mjs";
import { dialogFrame } from "../support/dialogs.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver } from "../support/inbox.mjs";
import { addShop, openReady } from "../support/pulls.mjs";
import { addWidgets } from "../support/samples.mjs";
import { untilEqual } from "../support/until.mjs";

const { standIn, world, extension } = await useGangway();
const shop = addShop(world);
const project = addWidgets(world, { host: "gitlab.com" });

const writes = () =>
  standIn.apiRequests.filter(({ method, path }) => method !== "GET" && !path.endsWith("graphql"));
const logins = () =>
  extension.inWorker(async () => (await Gangway.Accounts.list()).map(({ login }) => login));

/** Declines once and checks that nothing happened, then agrees. */
async function declineThenAgree(page, { label, says, agree }, isUntouched) {
  const question = page.getByRole("alertdialog").filter({ hasText: says });
  const button = page.getByRole("button", { name: label, exact: true });
  await button.click();
  await question.waitFor();
  await assertAccessible(page);
  await page.keyboard.press("Enter");
  await question.waitFor({ state: "detached" });
  assert.ok(await isUntouched());
  await button.click();
  await question.getByRole("button", { name: agree }).click();
}

test("Mark all as read asks before it completes to-do items", async () => {
  addThread(world, await extension.signIn(), { repository: shop });
  const user = await extension.signIn({ host: "gitlab.com" });
  for (const title of ["One", "Two"]) {
    addTodo(world, user, { project, title });
  }
  const popup = await extension.openPopup({ hash: "#inbox" });
  await popup.getByText("3 unread").waitFor();
  const question = {
    label: "Mark all as read",
    says: "Mark 2 to-do items as done?",
    agree: "Mark as read and done",
  };
  await declineThenAgree(popup, question, () => popup.getByText("3 unread").isVisible());
  await new InboxDriver(extension).skipUndoWait(2);
  await untilEqual(() => writes().length, 3);
});

test("disconnecting asks when it would erase an unsent issue", async () => {
  await extension.signIn();
  const repository = { provider: "github", host: "github.com", owner: "acme", repo: "shop" };
  await extension.send("issues.saveDraft", {
    repository,
    draft: { id: "1", title: "Crash", body: "", labels: [] },
  });
  const page = await extension.open("options/options.html#accounts");
  const question = { label: "Disconnect", says: "erases 1 unsent issue", agree: "Disconnect" };
  await declineThenAgree(page, question, async () => (await logins()).length === 1);
  await untilEqual(logins, []);
});

test("removing a server asks when it has an account", async () => {
  await extension.signIn({ host: ENTERPRISE });
  const page = await extension.open("options/options.html#accounts");
  const question = { label: `Remove ${ENTERPRISE}`, says: "disconnects octocat", agree: "Remove" };
  await declineThenAgree(page, question, async () => (await logins()).length === 1);
  await untilEqual(logins, []);
});

for (const [viewer, warnings] of [
  ["mona", 1],
  ["OctoCat", 0],
  ["", 0],
]) {
  test(`the review form has ${warnings} warnings on a page signed in as "${viewer}"`, async () => {
    await extension.signIn();
    world.site.login = viewer;
    const page = await openReady(extension, `${shop.url}/pull/1`);
    await page.locator('[data-gangway="review"] button').click();
    const form = await dialogFrame(page, "review");
    await form.getByLabel("Review comment").waitFor();
    const warning = form.getByText(/is sent as octocat, .* The page is signed in as/);
    assert.equal(await warning.count(), warnings);
  });
}

for (const [repository, tabs] of [
  [shop, ["Inbox", "Work", "Actions"]],
  [project, ["Inbox"]],
]) {
  test(`${repository.host}: the popup's tabs that write say when the page is someone else's`, async () => {
    await extension.signIn({ host: repository.host });
    world.site.login = "mona";
    const popup = await extension.openPopup({ over: await openReady(extension, repository.url) });
    const warning = popup.getByText(/is sent as octocat, .* signed in as mona\./);
    for (const name of tabs) {
      await popup.getByRole("tab", { name }).click();
      await warning.waitFor();
      await popup.getByRole("tab", { name: "Open" }).click();
      await warning.waitFor({ state: "detached" });
    }
  });
}
