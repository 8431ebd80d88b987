import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { paged } from "../stand-in/replies.mjs";
import { Gangway, SEEDED } from "../support/library.mjs";

const { GitHubInbox, Hosts, Mailboxes, InboxPollRules, UnreadList } = Gangway;

/** A host with a list of unread threads, and the mailbox that polls of it have left. */
class Model {
  threads = [];
  mailbox = Mailboxes.EMPTY;
  requests = 0;
  clock = 0;
  namesLastPage = true;

  constructor(count, pageSize = 5) {
    this.pageSize = pageSize;
    Array.from({ length: count }, () => this.add());
  }

  add(id = String(this.clock)) {
    this.clock += 1;
    const thread = { id, updatedAt: this.clock, repositoryId: "1", repository: "a/b", url: "" };
    this.threads = [thread, ...this.threads.filter((other) => other.id !== id)];
  }

  async *pages(size) {
    for (let page = 1; page === 1 || (page - 1) * size < this.threads.length; page += 1) {
      const request = { url: "https://example.com/", query: { per_page: size, page } };
      const { body, headers } = paged(request, this.threads);
      const link = this.namesLastPage ? headers.link : headers.link?.split(",")[0];
      this.requests += 1;
      yield { threads: body, reply: { headers: { link } } };
    }
  }

  /** Returns the ids of the new threads. */
  async poll() {
    this.requests = 0;
    const list = await UnreadList.read(this, this.mailbox);
    const newThreads = InboxPollRules.newThreads(this.mailbox, list.threads);
    this.mailbox = {
      ...this.mailbox,
      ...InboxPollRules.afterSuccess(this.mailbox, list, this.clock),
    };
    return newThreads.map(({ id }) => id);
  }

  apply([change, position]) {
    const thread = this.threads[position % this.threads.length];
    if (change === "arrive" || !thread) {
      this.add();
    } else if (change === "update") {
      this.add(thread.id);
    } else {
      this.threads = this.threads.filter((other) => other !== thread);
    }
    if (change === "dismiss" && thread) {
      const dismissal = { updatedAt: thread.updatedAt, until: this.clock + 5 };
      const dismissed = { ...this.mailbox.dismissed, [thread.id]: dismissal };
      this.mailbox = { ...this.mailbox, dismissed };
    }
  }
}

const change = fc.tuple(fc.constantFrom("arrive", "update", "read", "dismiss"), fc.nat());
const rounds = fc.array(fc.array(change, { maxLength: 8 }), { maxLength: 6 });

test("after any changes a poll has the host's list and its new threads, and the next costs one request", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(25), rounds, async (count, history) => {
      const model = new Model(count);
      assert.deepEqual(await model.poll(), []);
      for (const changes of history) {
        const before = model.clock;
        for (const one of changes) {
          model.apply(one);
        }
        const newThreads = model.threads.filter(({ updatedAt }) => updatedAt > before);
        assert.deepEqual(
          await model.poll(),
          newThreads.map(({ id }) => id),
        );
        assert.deepEqual(model.mailbox.threads, model.threads);
        assert.deepEqual([await model.poll(), model.requests], [[], 1]);
      }
    }),
    SEEDED,
  ));

test("a host that doesn't name its last page is read to the end", async () => {
  const model = Object.assign(new Model(12), { namesLastPage: false });
  await model.poll();
  model.threads.pop();
  await model.poll();
  assert.deepEqual(model.mailbox.threads, model.threads);
});

test("beyond 1,000 threads the newest are kept and the rest counted", async () => {
  const model = new Model(1234, 50);
  const outcome = () => [model.mailbox.threads.length, model.mailbox.unlisted, model.requests];
  await model.poll();
  assert.deepEqual(outcome(), [1000, 234, 21]);
  await model.poll();
  assert.deepEqual(outcome(), [1000, 234, 1]);
  model.add();
  await model.poll();
  assert.deepEqual(outcome(), [1000, 235, 2]);
  model.threads = model.threads.slice(1000);
  await model.poll();
  assert.deepEqual([model.mailbox.threads, model.mailbox.unlisted], [model.threads, 0]);
});

test("a thread from the same second as the newest counts as new once", async () => {
  const model = new Model(1);
  await model.poll();
  model.threads.push({ ...model.threads[0], id: "twin" });
  assert.deepEqual([await model.poll(), await model.poll()], [["twin"], []]);
});

test("a rename changes the path of older links, and never their host", () => {
  const threads = ["new", "git"].map((repository, id) => ({
    id: String(id),
    updatedAt: 1,
    repositoryId: "group 1",
    repository,
    url: `https://gitlab.com/groups/${repository}/-/epics/${id}`,
  }));
  const renamed = InboxPollRules.afterSuccess(Mailboxes.EMPTY, { threads, headers: {} }, 0).threads;
  assert.equal(renamed[1].url, "https://gitlab.com/groups/new/-/epics/1");
});

const API = "https://api.github.com/repos/acme/widgets";
const SHA = "0a1b2c3d".repeat(5);
const PAGES = [
  ["Issue", "issues/7", null, "/issues/7"],
  ["Issue", "issues/7", "issues/7", "/issues/7"],
  ["Issue", null, null, "/issues"],
  ["PullRequest", "pulls/8", "issues/comments/1", "/pull/8#issuecomment-1"],
  ["PullRequest", "pulls/8", "pulls/comments/2", "/pull/8#discussion_r2"],
  ["PullRequest", null, null, "/pulls"],
  ["Commit", `commits/${SHA}`, "comments/3", `/commit/${SHA}#commitcomment-3`],
  ["Release", "releases/99", "releases/99", "/releases"],
  ["Discussion", "discussions/4", null, "/discussions/4"],
  ["Discussion", null, null, "/discussions"],
  ["CheckSuite", null, null, "/actions"],
  ["WorkflowRun", null, null, "/actions"],
  ["RepositoryInvitation", null, null, "/invitations"],
  ["RepositoryDependabotAlertsThread", null, null, "/security/dependabot"],
  ["RepositoryAdvisory", null, null, "/security/advisories"],
  ["RepositoryVulnerabilityAlert", null, null, ""],
  ["SomethingNew", "novelties/5", null, ""],
];

test("each type of subject has its web page", () => {
  for (const [type, path, comment, page] of PAGES) {
    const { url } = GitHubInbox.threadOf(Hosts.GITHUB, {
      id: "1",
      repository: { id: 1, full_name: "acme/widgets" },
      subject: {
        type,
        url: path && `${API}/${path}`,
        latest_comment_url: comment && `${API}/${comment}`,
      },
    });
    assert.equal(url, `https://github.com/acme/widgets${page}`, `${type} ${path}`);
  }
});

test("whatever a notification holds or lacks, it has a title and a page on its own host", () => {
  const text = fc.option(fc.oneof(fc.string({ unit: "binary" }), fc.webUrl()));
  const type = fc.oneof(text, fc.constantFrom(...PAGES.map(([name]) => name)));
  const notification = fc.record({
    id: fc.constant("1"),
    updated_at: text,
    subject: fc.option(fc.record({ title: text, type, url: text, latest_comment_url: text })),
    repository: fc.option(fc.record({ id: fc.nat(), full_name: text })),
  });
  const holds = (given) => {
    const { url, title, updatedAt } = GitHubInbox.threadOf(Hosts.GITHUB, given);
    return new URL(url).origin === "https://github.com" && title !== "" && !Number.isNaN(updatedAt);
  };
  fc.assert(fc.property(notification, holds), SEEDED);
});
