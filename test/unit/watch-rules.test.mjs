import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { AlertRules, PullChanges, PullLists, WatchRules } = Gangway;
const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

test("however events are grouped, each is in exactly one alert, and the alerts fit the limit", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 12 });
  fc.assert(
    fc.property(sizes, fc.integer({ min: 1, max: 4 }), (lengths, limit) => {
      const groups = lengths.map((length, at) => Array.from({ length }, (_, n) => `${at} ${n}`));
      const alerts = AlertRules.combine(groups, limit);
      assert.ok(alerts.length <= limit);
      assert.deepEqual(alerts.flat(), groups.flat());
    }),
    SEEDED,
  );
});

test("polls of up to 100 points each never use a fifth of GitHub's hourly points", () => {
  const costs = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(costs, (cycle) => {
      const state = { attemptedAt: 0, isBusy: true, budgetFreeAt: 0 };
      const polls = [];
      for (let now = HOUR_MS; now < 4 * HOUR_MS; now = WatchRules.dueAt(state, false, now)) {
        const points = cycle[polls.length % cycle.length];
        polls.push({ now, points });
        state.attemptedAt = now;
        state.budgetFreeAt = WatchRules.afterSpending(state.budgetFreeAt, points, now);
      }
      for (const first of polls) {
        const hour = polls.filter(({ now }) => now >= first.now && now < first.now + HOUR_MS);
        assert.ok(hour.reduce((sum, { points }) => sum + points, 0) < 1000);
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("a poll follows a minute after being offline, and five minutes after another failure", () => {
  const state = { attemptedAt: 0, isBusy: false, budgetFreeAt: 0 };
  const minutesAfter = (kind) =>
    WatchRules.dueAt({ ...state, failure: { kind } }, false, 0) / MINUTE_MS;
  assert.deepEqual(["offline", "server"].map(minutesAfter), [1, 5]);
});

/** The ids of the events that polls find, if each conclusion lasts for two polls. */
function eventIds(conclusions) {
  let snapshot = PullChanges.emptySnapshot(0);
  return conclusions.flatMap((conclusion) => {
    const checks = { conclusion, count: 1, runId: 7 };
    const pull = { item: { id: "PR" }, headCommit: "abc", checks, checkResult: { conclusion } };
    return [1, 2].flatMap(() => {
      const comparison = PullChanges.compare(snapshot, pull, { now: 0 });
      snapshot = comparison.snapshot;
      return comparison.events.map(({ id }) => id);
    });
  });
}

test("a result that comes back on the same commit is a new event", () => {
  assert.equal(new Set(eventIds(["blocked", "running", "blocked"])).size, 2);
  assert.equal(new Set(eventIds(["passed", "failed", "passed"])).size, 3);
  assert.equal(eventIds(["passed", "running", "passed"]).length, 1);
});

test("a notification waits two hours for the watch, not counting sleep or time offline", () => {
  const notification = { source: "inbox", awaitsWatch: true, reportedAt: 1, topics: [] };
  let state = { pending: [notification], shown: [], watchedAt: 0, awaitedTopics: [] };
  let now = 0;
  function isReadyAfter(times, stepMs, isOnline) {
    for (let count = 0; count < times && state.pending.length > 0; count += 1) {
      now += stepMs;
      state = { ...state, pending: AlertRules.triage(state, now, isOnline).waiting };
    }
    return state.pending.length === 0;
  }
  assert.equal(isReadyAfter(1, 10 * HOUR_MS, true), false);
  assert.equal(isReadyAfter(200, MINUTE_MS, false), false);
  assert.equal(isReadyAfter(110, MINUTE_MS, true), false);
  assert.equal(isReadyAfter(10, MINUTE_MS, true), true);
});

test("a pull request that an update moves to a page that was read already is still found", async () => {
  const newestFirst = ["a", "b", "c", "d"];
  const reader = {
    batchSize: 25,
    // As on GitLab, a cursor names the last row, so the move repeats no row.
    async listPage(_, after) {
      if (after === "b" && newestFirst[0] === "a") {
        newestFirst.unshift(newestFirst.pop());
      }
      const rest = newestFirst.slice(newestFirst.indexOf(after) + 1);
      const entries = rest.slice(0, 2).map((id) => ({ id, isDraft: false, version: "1" }));
      return { entries, total: 4, after: rest.length > 2 ? rest[1] : null, errors: [] };
    },
    async *statuses(refs) {
      yield {
        statuses: refs.map(({ id }) => ({ item: { id }, state: "open", headCommit: id })),
        errors: [],
      };
    },
  };
  const { pulls } = await PullLists.read(reader, [], { roles: ["requested"] });
  assert.deepEqual(pulls.map(({ status }) => status.item.id).sort(), ["a", "b", "c", "d"]);
});
