// Five days of a busy maintainer, judged against the stand-in's own record of what happened.
//
// A poll for every minute would take an hour. So the first hour, which is the busiest, is polled
// minute by minute, and after it the computer wakes for three minutes every two hours of the day.
// GANGWAY_SEED=2 runs another week.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { BusyMaintainer } from "../stand-in/busy-maintainer.mjs";
import { droppedConnection, held } from "../stand-in/faults.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { InboxDriver } from "../support/inbox.mjs";
import { ShiftedClock } from "../support/shifted-clock.mjs";
import { until } from "../support/until.mjs";
import { WatchDriver } from "../support/watching.mjs";
import { operation } from "../support/work-tabs.mjs";

const HOSTS = ["github.com", "gitlab.com"];
const MINUTE_MS = 60_000;
/** The steps after which an alert is late. An idle account is polled every five minutes. */
const PATIENCE = { awake: 8, afterWaking: 3 };

const clock = new ShiftedClock();
const profile = mkdtempSync(path.join(tmpdir(), "gangway-profile-"));
const standIn = await StandIn.start({ checksSpecification: false });
const maintainer = new BusyMaintainer(standIn.world, process.env.GANGWAY_SEED ?? 1);

/** One for each minute in which the browser ran: `{ at, isWaking, trouble, points, badge, truth }`. */
const steps = [];
/** What the alerts said, with each summary as the popup's list of recent alerts opens it up. */
const told = new Map();
/** The true count of each site when it was last polled. */
const counts = {};
const errors = [];
let extension;
let desktopAlerts;

async function launch() {
  extension = await Extension.launch(standIn, { root: clock.root, profile });
  extension.errors = errors;
  await until(() => settle().then(() => true));
}

/** Waits for the polls that a new worker or a new account starts. */
async function settle() {
  await extension.send("inbox.poll");
  await new WatchDriver(extension).settle();
}

async function stopDuringPoll() {
  const isStatusQuery = operation("StatusOfPulls");
  const release = standIn.fail(isStatusQuery, held());
  await clock.startRinging(extension);
  await until(() => standIn.requests.some(isStatusQuery));
  await extension.stopWorker();
  release();
  await settle();
}

/** One minute. `trouble` is the mark that the badge must have, and `first` runs before the alarms. */
async function step({ isWaking = false, trouble = "", myActions = 0, first } = {}) {
  clock.advance(1);
  await clock.tell(extension);
  const bells = Array.from({ length: myActions }, () => maintainer.iAct()).filter(Boolean);
  await first?.();
  await clock.ring(extension);
  for (const place of bells) {
    assert.equal((await extension.send("watch.pull", { place })).failure, undefined);
  }

  const requests = standIn.requests.splice(0);
  const lists = requests.filter(operation("ListOfPulls")).filter(({ status }) => status === 200);
  for (const { host } of lists) {
    counts[host] = maintainer.turnCount(host);
  }
  const { text: badge, title: tooltip } = await new InboxDriver(extension).badge();
  steps.push({
    ...{ at: Date.now(), isWaking, trouble, badge, tooltip },
    isGitHubPolled: lists.some(({ host }) => host === HOSTS[0]),
    points: requests.reduce((sum, { points = 0 }) => sum + points, 0),
    truth: `${counts[HOSTS[0]] + counts[HOSTS[1]]}${trouble}`,
  });
  const { reply: overviews } = await extension.send("watch.overview", { isForced: false });
  for (const { title, message, happenedAt } of overviews.flatMap(({ recent }) => recent)) {
    const key = `${title} ${message} ${happenedAt}`;
    told.set(key, told.get(key) ?? { text: `${title}: ${message}`, step: maintainer.step });
  }
  maintainer.step += 1;
}

function letOthersWork(minutes, actions) {
  for (let count = 0; count < actions; count += 1) {
    clock.advance(minutes / actions);
    maintainer.othersAct();
  }
}

async function busiestHour() {
  for (let minute = 0; minute < 60; minute += 1) {
    letOthersWork(0, Number(maintainer.chance(0.8)));
    await step({ myActions: Number(maintainer.chance(0.3)) });
  }
}

async function wakeOffline() {
  const reconnect = standIn.fail(({ service }) => service.endsWith("-api"), droppedConnection());
  await step({ trouble: "?" });
  reconnect();
  letOthersWork(20, 1);
}

async function wakeWithExpiredToken(user) {
  user.revoked = true;
  maintainer.expect("github.com", "Sign in");
  await step({ trouble: "!" });
  letOthersWork(55, 8);
}

async function replaceToken() {
  await extension.signIn();
  await settle();
}

/** The computer sleeps, and wakes for three minutes. There are seven of these in a day. */
async function visit(day, hour, gitHubUser) {
  if (hour === 0 && day > 1) {
    await extension.context.close();
    await launch();
  } else {
    await extension.stopWorker();
    await settle();
  }
  letOthersWork(...(hour === 0 ? [600, 16] : [137, 5]));
  const hasExpired = day === 2 && hour === 3;
  if (hasExpired) {
    await wakeWithExpiredToken(gitHubUser);
  } else if (hour === 1 || hour === 5) {
    await wakeOffline();
  }
  const first = hasExpired ? replaceToken : { 4: stopDuringPoll }[hour];
  await step({ isWaking: true, myActions: 4, first });
  await step();
  await step();
}

before(async () => {
  await launch();
  await clock.tell(extension);
  await extension.setSettings({ inboxAlerts: true, badgeCounts: "your-turn" });
  const gitHubUser = await extension.signIn();
  await extension.signIn({ host: HOSTS[1] });
  await settle();
  await step();
  await busiestHour();
  for (let day = 0; day < 5; day += 1) {
    for (let hour = day === 0 ? 1 : 0; hour < 7; hour += 1) {
      await visit(day, hour, gitHubUser);
    }
  }
  desktopAlerts = await new WatchDriver(extension).alerts();
});

after(async () => {
  await extension?.context.close();
  clock.restore();
  standIn.stop();
  for (const folder of [clock.root, profile]) {
    rmSync(folder, { recursive: true, force: true });
  }
});

/** The last step in which an event may be told. */
function deadlineOf(event) {
  let left = PATIENCE.awake;
  for (let index = event.step; index < steps.length; index += 1) {
    const { isWaking, trouble } = steps[index];
    left = (isWaking ? Math.min(left, PATIENCE.afterWaking) : left) - (trouble ? 0 : 1);
    // A computer that falls asleep gets the time after waking in full.
    const sleepsNext = steps[index + 1]?.isWaking || steps[index + 1]?.trouble;
    if (left === 0) {
      return index;
    }
    left = sleepsNext ? Math.max(left, PATIENCE.afterWaking) : left;
  }
  return Infinity;
}

/** The items within `lengthMs` from each item's time on. */
const windowsOf = (items, lengthMs) =>
  items.map((first) => items.filter(({ at }) => at >= first.at && at < first.at + lengthMs));

test("each event that still matters is told once, in time, in words that say what happened", (t) => {
  const toldAt = new Map();
  const falseOrDoubled = [];
  for (const { text, step: at } of told.values()) {
    // An alert that a full burst has delayed may come one step after its event ended.
    const wasTrue = ({ step: from, endedAt }) => from <= at && from < endedAt && at <= endedAt;
    const fitting = maintainer.events
      .filter((one) => !toldAt.has(one) && wasTrue(one))
      .filter(({ subject, words }) => text.includes(subject) && text.includes(words));
    const event = fitting.find(({ endedAt }) => endedAt > at) ?? fitting[0];
    if (event) {
      toldAt.set(event, at);
    } else {
      falseOrDoubled.push({ text, at });
    }
  }
  const missed = maintainer.events
    .map((event) => ({ ...event, deadline: deadlineOf(event), toldAt: toldAt.get(event) }))
    .filter((one) => one.deadline < one.endedAt && !(one.toldAt <= one.deadline));
  t.diagnostic(`${maintainer.events.length} events, ${toldAt.size} told, ${steps.length} steps`);
  assert.deepEqual({ falseOrDoubled, missed }, { falseOrDoubled: [], missed: [] });
  assert.ok(toldAt.size >= 200, `Only ${toldAt.size} events were told.`);
});

test("the desktop shows all of them, with at most 4 alerts in any minute", (t) => {
  const isSummary = ({ id }) => /^events | summary$/.test(id);
  const sizeOf = (alert) =>
    isSummary(alert) ? alert.title.match(/\d+/g).reduce((sum, text) => sum + Number(text), 0) : 1;
  assert.equal(
    desktopAlerts.reduce((sum, alert) => sum + sizeOf(alert), 0),
    told.size,
  );
  const burst = Math.max(...windowsOf(desktopAlerts, MINUTE_MS).map(({ length }) => length));
  t.diagnostic(`${desktopAlerts.length} alerts, at most ${burst} in a minute`);
  assert.ok(burst <= 4);
});

test("the badge is the truth after each successful poll, and the marked last count otherwise", (t) => {
  const values = new Set(steps.map(({ truth }) => truth));
  t.diagnostic(`The badge had ${values.size} different values`);
  assert.ok(values.size >= 5, "The week must change the badge.");
  const numbered = steps.map((one, index) => ({ index, ...one }));
  assert.deepEqual(
    numbered.filter(({ badge, truth }) => badge !== truth),
    [],
  );
});

test("the busiest hour costs under a fifth of GitHub's 5,000 points", (t) => {
  const pointsOf = (hour) => hour.reduce((sum, { points }) => sum + points, 0);
  const points = Math.max(...windowsOf(steps, 61 * MINUTE_MS).map(pointsOf));
  const polls = steps.slice(1, 61).filter(({ isGitHubPolled }) => isGitHubPolled).length;
  t.diagnostic(`${points} points, for ${polls} polls`);
  assert.ok(points < 1000 && polls >= 30);
});

test("no request broke a schema, and nothing logged an error", () => {
  assert.deepEqual([standIn.violations, errors], [[], []]);
});
