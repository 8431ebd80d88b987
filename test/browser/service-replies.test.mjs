// Replies of the services that the inbox, the Work and Actions tabs and Accounts must read rightly.
import assert from "node:assert/strict";
import { test } from "node:test";
import { addRun } from "../stand-in/routes/github-actions.mjs";
import { addBoard } from "../stand-in/routes/github-projects.mjs";
import { addTodo } from "../stand-in/routes/gitlab-todos.mjs";
import { useGangway } from "../support/gangway.mjs";
import { InboxDriver, press, rowOf } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { rowText } from "../support/work-tabs.mjs";

const { standIn, world, extension } = await useGangway();
const widgets = addWidgets(world);
const inbox = new InboxDriver(extension);
const GITHUB = { provider: "github", host: "github.com" };
const GITLAB = { provider: "gitlab", host: "gitlab.com" };

async function pageOpenedFor(title) {
  const popup = await inbox.open();
  return (await extension.tabOpenedBy(() => rowOf(popup, title).getByRole("link").click())).url();
}

test("without read:org, the user's own boards are listed and any board can be pasted", async () => {
  addBoard(world, { login: "octocat", title: "Mine" });
  const { id, number } = addBoard(world);
  await extension.signIn({ scopes: ["repo", "project"] });
  const { reply } = await extension.send("boards.list", { host: GITHUB });
  assert.deepEqual(
    reply.boards.map(({ title, owner }) => [title, owner]),
    [["Mine", "octocat"]],
  );
  const found = await extension.send("boards.find", { host: GITHUB, owner: "acme", number });
  assert.deepEqual(found.reply, { id, title: "Roadmap", owner: "acme" });
});

test("a discussion opens at its latest comment, which may be a reply", async () => {
  const comments = [{ id: 1, replies: [{ id: 2 }, { id: 9 }] }, { id: 5 }];
  inbox.add([{ title: "Ideas", type: "Discussion", number: 7, comments }]);
  await extension.signIn();
  assert.equal(await pageOpenedFor("Ideas"), `${widgets.url}/discussions/7#discussioncomment-9`);
});

test("a run that has a run-name shows it once, and is found from the inbox", async () => {
  const title = "Deploy workflow run failed for main branch";
  const [thread] = inbox.add([{ title, type: "CheckSuite", number: null }]);
  const updated_at = new Date(thread.updatedAt).toISOString();
  const name = "Ship 2.0 by hubot";
  const path = ".github/workflows/deploy.yml";
  const run = addRun(world, widgets, { name, display_title: name, path, updated_at });
  addRun(world, widgets, { name: "Lint", updated_at });
  await extension.signIn();
  assert.equal(await pageOpenedFor(title), run.html_url);
  const popup = await extension.openPopup({ url: widgets.url, hash: "#actions" });
  assert.match(await rowText(popup, name), /^Ship 2\.0 by hubot\s*deploy\.yml #1/);
});

test("a fine-grained GitLab token gets no false warning, and a refusal names the permission", async () => {
  const user = await extension.signIn({ host: "gitlab.com", scopes: ["granular"] });
  addTodo(world, user, { project: widgets, title: "Look" });
  const options = await extension.open("options/options.html#accounts");
  await options.getByText("octocat").first().waitFor();
  assert.equal(await options.getByText(/needs? the (read_)?api scope/).count(), 0);
  const popup = await inbox.open();
  await press(rowOf(popup, "Look"), "Mark as done");
  await inbox.skipUndoWait();
  await popup.getByRole("alert").getByText("Todo: Update").waitFor();
});

test("a GitLab OAuth token is taken, and an application's secret is never sent", async () => {
  await extension.signIn({ host: "gitlab.com", token: "0123456789abcdef".repeat(4) });
  standIn.requests = [];
  const token = `gloas-${"a".repeat(64)}`;
  const { failure } = await extension.send("accounts.addToken", { host: GITLAB, token });
  assert.match(failure.message, /application's secret/);
  assert.deepEqual(
    standIn.requests.filter(({ headers }) => headers.authorization?.includes(token)),
    [],
  );
});

test("a to-do that GitLab counts but withholds doesn't make every poll read every page", async () => {
  const user = { host: "gitlab.com", login: "octocat" };
  for (let index = 0; index < 150; index += 1) {
    addTodo(world, user, { project: widgets, isForbidden: index === 20 });
  }
  await extension.signIn(user);
  await inbox.untilBadge("149");
  await inbox.pass();
  const before = inbox.listRequests.length;
  await inbox.pass();
  assert.equal(inbox.listRequests.length - before, 1);
  await inbox.untilBadge("149");
});

test("a merge request without commits says so, and still names its branch", async () => {
  const pulls = { 3: { branch: "not-pushed" } };
  const { host, owner, name: repo } = addWidgets(world, { host: "gitlab.com", pulls });
  const place = { provider: "gitlab", host, owner, repo, kind: "pr", pr: 3 };
  const ask = (wanted) => extension.send("page.name", { wanted, place, facts: {} });
  assert.equal((await ask("commit")).failure.message, "This merge request has no commits yet.");
  assert.equal((await ask("branch")).reply, "not-pushed");
});
