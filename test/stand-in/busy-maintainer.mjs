// A busy maintainer's work on github.com and gitlab.com, made up from a seed.
//
// Each pull request has a few plain facts here, such as `checks` and `hasConflict`. An action changes
// them, copies them to the stand-in, and records the event that the user should hear of. So the
// record and `turnCount` owe nothing to the product's rules. The rates of the actions are made up.
import { createHash } from "node:crypto";
import { addThread, updateThread } from "./routes/github-notifications.mjs";
import { addPull } from "./routes/github-work-items.mjs";
import { addTodo } from "./routes/gitlab-todos.mjs";
import { addPipeline } from "./routes/gitlab-work.mjs";

const ME = "octocat";
const SITES = [
  { host: "github.com", names: ["acme/api", "acme/web", "acme/docs"], own: 120, requested: 80 },
  { host: "gitlab.com", names: ["acme/infra", "acme/charts"], own: 15, requested: 10 },
];
const DECISIONS = { approved: "APPROVED", changes: "CHANGES_REQUESTED" };
const GITLAB_REVIEWS = { approved: "APPROVED", changes: "REQUESTED_CHANGES" };
const GITLAB_PIPELINES = { running: "running", passed: "success", failed: "failed" };
/**
 * Others leave a pull request alone for this many steps after my push. A conflict that is resolved
 * and comes back between two polls can't be seen through any API.
 */
const STEPS_AFTER_PUSH = 6;

const now = () => new Date(Date.now()).toISOString();
const isReady = (pull) => pull.review === "approved" && pull.checks === "passed";
const needsFix = (pull) =>
  pull.review === "changes" || pull.checks === "failed" || pull.hasConflict || pull.wasDequeued;

export class BusyMaintainer {
  /**
   * What the user should hear of: `{ subject, words, step, endedAt }`. `step` is the first step that
   * can see the event. From step `endedAt` on, a later change has made it irrelevant.
   */
  events = [];
  /** The test counts this up each time the browser gets a chance to poll. */
  step = 0;
  #pulls = [];
  #draws = 0;

  constructor(world, seed) {
    Object.assign(this, { world, seed });
    for (const { host, names, own, requested } of SITES) {
      const repositories = names.map((name) => world.addRepository(name, { host }));
      for (let count = 0; count < own + requested; count += 1) {
        this.#open(this.#pick(repositories), {
          isOwn: count < own,
          isDraft: this.chance(0.1),
          checks: this.#pick(["running", "failed", ...Array(6).fill("passed")]),
          review: count < own && this.#pick(["approved", "changes", ...Array(5).fill(false)]),
        });
      }
    }
  }

  chance(probability) {
    return this.#random() < probability;
  }

  /** How many pull requests wait for me on a site. */
  turnCount(host) {
    const isMyTurn = (pull) =>
      pull.isOwn ? !pull.isQueued && (needsFix(pull) || isReady(pull)) : pull.awaitsMyReview;
    return this.#pulls.filter((pull) => pull.host === host && !pull.isDraft && isMyTurn(pull))
      .length;
  }

  othersAct() {
    const isOpenToReview = (pull) => pull.isOwn && !pull.review && !pull.isDraft;
    const isAwaited = (pull) => (pull.isOwn || pull.isSubscribed) && pull.checks === "running";
    const canMerge = (pull) => pull.isOwn && isReady(pull) && !needsFix(pull) && !pull.isDraft;
    const isReviewed = (pull) => pull.isOnGitHub && pull.reviewedAt && !pull.isSubscribed;
    this.#actOnOne([
      [8, isAwaited, this.#finishChecks],
      [5, isOpenToReview, this.#review],
      [3, () => true, this.#comment],
      [2, () => true, this.#requestReview],
      [2, (pull) => pull.isOwn && !pull.hasConflict && !pull.isQueued, this.#causeConflict],
      [1, (pull) => pull.isOwn && pull.checks === "failed", this.#failAgain],
      [1, canMerge, this.#merge],
      [1, (pull) => pull.isQueued, this.#dequeue],
      [1, isReviewed, this.#pushAfterMyReview],
    ]);
  }

  /** Returns a pull request's place if I click its bell. */
  iAct() {
    const canEnqueue = (pull) => pull.isOwn && isReady(pull) && !needsFix(pull) && !pull.isDraft;
    const canSubscribe = (pull) =>
      pull.checks === "running" && !pull.isSubscribed && (pull.isOnGitHub || !pull.isOwn);
    return this.#actOnOne([
      [5, (pull) => pull.isOwn && needsFix(pull), this.#push],
      [2, (pull) => pull.isOwn && !pull.isQueued, this.#push],
      [1, (pull) => pull.isOwn, this.#openAnother],
      [3, (pull) => pull.awaitsMyReview && !pull.isDraft, this.#approve],
      [1, (pull) => pull.isOnGitHub && canEnqueue(pull), this.#enqueue],
      [1, canSubscribe, this.#subscribe],
    ]);
  }

  expect(subject, words, more = {}) {
    this.events.push({ subject, words, step: this.step, endedAt: Infinity, ...more });
  }

  // What others do

  #finishChecks(pull) {
    pull.checks = this.chance(0.35) ? "failed" : "passed";
    if (pull.checks === "passed") {
      this.#record(pull, "checks", "Checks passed");
    } else {
      this.#reportFailure(pull);
    }
  }

  /** No poll sees this re-run while it is running. */
  #failAgain(pull) {
    pull.startedAt = now();
    this.#reportFailure(pull);
  }

  #reportFailure(pull) {
    this.#end(pull, "checks");
    this.#record(pull, "checks", "Check failed: test");
    if (pull.isOwn && pull.isOnGitHub) {
      const title = `CI workflow run failed for ${pull.item.headRefName} branch`;
      const fields = { title, type: "CheckSuite", reason: "ci_activity", number: null };
      pull.notifications.push(addThread(this.world, pull.user, this.#threadFields(pull, fields)));
    } else if (pull.isOwn) {
      this.#addTodo(pull, "build_failed");
    }
  }

  #review(pull) {
    pull.review = this.chance(0.6) ? "approved" : "changes";
    pull.opinion = { id: `R${this.#draws}`, state: DECISIONS[pull.review], submittedAt: now() };
    this.#end(pull, "review");
    const verb = pull.review === "approved" ? "approved" : "requested changes";
    this.#record(pull, "review", `mona ${verb}`);
    if (pull.isOnGitHub) {
      this.#notify(pull);
    } else if (pull.review === "changes") {
      this.#addTodo(pull, "review_submitted");
    }
  }

  #comment(pull) {
    pull.item.updatedAt = now();
    if (pull.isOnGitHub) {
      this.#notify(pull, { commentPath: `issues/comments/${this.#draws}` });
    } else {
      this.#addTodo(pull, "mentioned");
    }
    this.#record(pull, "notification", pull.isOnGitHub ? "New comment" : "Mentioned");
  }

  #requestReview({ item }) {
    const pull = this.#open(item.repository, { checks: "running" });
    if (pull.isOnGitHub) {
      this.#notify(pull);
    } else {
      this.#addTodo(pull, "review_requested");
    }
    this.#record(pull, "notification", "Review requested");
  }

  #causeConflict(pull) {
    this.#pushToTargetBranch(pull.item.repository);
    pull.hasConflict = true;
    this.#record(pull, "conflict", "New conflict");
  }

  #merge(pull) {
    pull.item.state = "MERGED";
    this.#pulls = this.#pulls.filter((other) => other !== pull);
    this.#pushToTargetBranch(pull.item.repository);
    this.#end(pull, "checks", "review", "queue");
    if (pull.isOnGitHub) {
      this.#notify(pull, { subject: { state: "MERGED" } });
      this.#record(pull, "merge", "Merged");
    }
  }

  #dequeue(pull) {
    Object.assign(pull, { isQueued: false, wasDequeued: `Q${this.#draws}` });
    pull.item.updatedAt = now();
    this.#notify(pull);
    this.#record(pull, "queue", "Removed from the merge queue");
  }

  #pushAfterMyReview(pull) {
    Object.assign(pull, { head: this.#newCommit(), awaitsMyReview: true });
  }

  #pushToTargetBranch(repository) {
    for (const { item } of this.#pulls.filter((one) => one.item.repository === repository)) {
      Object.assign(item, { isUnchecked: true, targetPushes: (item.targetPushes ?? 0) + 1 });
    }
  }

  // What I do

  /** I read its notifications, mend what was wrong, and ask for a new review. */
  #push(pull) {
    Object.assign(pull, { head: this.#newCommit(), checks: "running", startedAt: now() });
    Object.assign(pull, { hasConflict: false, wasDequeued: false, pipeline: undefined });
    pull.review &&= pull.review === "approved" && "approved";
    pull.quietUntil = this.step + STEPS_AFTER_PUSH;
    for (const notification of pull.notifications) {
      Object.assign(notification, { unread: false, state: "done" });
    }
    this.#end(pull, "checks", "conflict", "queue", "notification");
    // GitLab forgets a request for changes when the reviewer is asked again.
    if (!pull.isOnGitHub && !pull.review) {
      this.#end(pull, "review");
    }
  }

  #openAnother({ item }) {
    this.#open(item.repository, { isOwn: true, checks: "running" });
  }

  #approve(pull) {
    Object.assign(pull, { awaitsMyReview: false, reviewedAt: pull.head });
    pull.item.updatedAt = now();
  }

  #enqueue(pull) {
    pull.isQueued = true;
    pull.item.updatedAt = now();
  }

  #subscribe(pull) {
    pull.isSubscribed = true;
    const { host, owner, name: repo } = pull.item.repository;
    const provider = pull.isOnGitHub ? "github" : "gitlab";
    return { provider, host, owner, repo, kind: "pr", pr: pull.item.number };
  }

  // The record

  #record(pull, topic, words) {
    this.expect(pull.item.title, words, { topic });
  }

  #end({ item }, ...topics) {
    for (const event of this.events) {
      if (event.subject === item.title && topics.includes(event.topic)) {
        event.endedAt = Math.min(event.endedAt, this.step);
      }
    }
  }

  // The stand-in's data

  #open(repository, facts) {
    const { host } = repository;
    const head = this.#newCommit();
    const item = addPull(this.world, repository, {
      title: `Change ${head.slice(0, 7)}`,
      headRefName: `topic-${head.slice(0, 7)}`,
      author: facts.isOwn ? ME : "hubot",
      isDraft: facts.isDraft ?? false,
      createdAt: now(),
      updatedAt: now(),
    });
    const pull = {
      ...{ item, host, head, user: { host, login: ME }, isOnGitHub: host === "github.com" },
      ...{ awaitsMyReview: !facts.isOwn, startedAt: now(), quietUntil: 0, notifications: [] },
      opinion: facts.review && { id: `R${head}`, state: DECISIONS[facts.review] },
      ...facts,
    };
    this.#pulls.push(pull);
    this.#publish(pull);
    return pull;
  }

  #publish(pull) {
    Object.assign(pull.item, {
      headRefOid: pull.head,
      mergeable: pull.hasConflict ? "CONFLICTING" : "MERGEABLE",
      ...(pull.isOnGitHub ? this.#gitHubFields(pull) : this.#gitLabFields(pull)),
    });
  }

  #gitHubFields({ isOwn, checks, startedAt, review, opinion, reviewedAt, isQueued, wasDequeued }) {
    const conclusion = { passed: "SUCCESS", failed: "FAILURE" }[checks] ?? null;
    const isRequested = isOwn ? !review : !reviewedAt;
    return {
      checkRuns: [
        { name: "lint", conclusion: "SUCCESS" },
        { name: "test", conclusion, startedAt },
      ],
      reviewers: isRequested ? [isOwn ? "mona" : ME] : [],
      opinions: opinion ? [{ ...opinion, login: "mona" }] : [],
      reviewDecision: opinion ? opinion.state : "REVIEW_REQUIRED",
      reviews: reviewedAt ? { [ME]: "APPROVED" } : {},
      reviewedAt,
      isInMergeQueue: Boolean(isQueued),
      queueEvent: wasDequeued && { __typename: "RemovedFromMergeQueueEvent", id: wasDequeued },
    };
  }

  #gitLabFields(pull) {
    const { item, isOwn, checks, startedAt } = pull;
    const jobs = [{ name: "test", web_url: `${item.repository.url}/-/jobs/1` }];
    pull.pipeline ??= addPipeline(this.world, item.repository, { jobs });
    Object.assign(pull.pipeline, { status: GITLAB_PIPELINES[checks], finished_at: startedAt });
    const reviewer = isOwn ? "mona" : ME;
    const review = isOwn ? pull.review : pull.reviewedAt && "approved";
    return {
      pipeline: pull.pipeline,
      reviewers: [reviewer],
      reviewStates: { [reviewer]: GITLAB_REVIEWS[review] },
      approvers: review === "approved" ? [reviewer] : [],
    };
  }

  /** GitHub keeps one notification for a pull request, so this update hides the one before. */
  #notify(pull, more = {}) {
    this.#end(pull, "notification");
    const { title, number } = pull.item;
    const reason = pull.isOwn ? "author" : "review_requested";
    const usual = { title, number, reason, type: "PullRequest", commentPath: undefined };
    const fields = this.#threadFields(pull, { ...usual, ...more });
    if (pull.thread) {
      updateThread(this.world, pull.user, pull.thread, fields);
    } else {
      pull.thread = addThread(this.world, pull.user, fields);
      pull.notifications.push(pull.thread);
    }
  }

  #threadFields({ item }, fields) {
    return { repository: item.repository, updatedAt: Date.now(), ...fields };
  }

  #addTodo(pull, action) {
    const { repository: project, number, title } = pull.item;
    const todo = { project, number, title, action, type: "MergeRequest" };
    pull.notifications.push(addTodo(this.world, pull.user, todo));
  }

  // Chance

  /** Each action is `[weight, which pull requests it suits, method]`. */
  #actOnOne(actions) {
    const free = this.#pulls.filter(({ quietUntil }) => quietUntil <= this.step);
    const possible = actions.filter(([, suits]) => free.some(suits));
    const [, suits, act] = this.#pick(possible.flatMap((action) => Array(action[0]).fill(action)));
    const pull = this.#pick(free.filter(suits));
    const result = act.call(this, pull);
    this.#publish(pull);
    return result;
  }

  #pick(items) {
    return items[Math.floor(this.#random() * items.length)];
  }

  #random() {
    return this.#draw().readUInt32BE() / 2 ** 32;
  }

  #newCommit() {
    return this.#draw().toString("hex");
  }

  #draw() {
    this.#draws += 1;
    return createHash("sha1").update(`${this.seed} ${this.#draws}`).digest();
  }
}
