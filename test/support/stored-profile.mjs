// Restores what earlier releases stored. fixtures/stored/59135a1/profile.json is a complete copy of
// the storage of that commit, taken in Chromium after using it with the data of `addRecordedWork`.
import { readFileSync } from "node:fs";
import { addRun } from "../stand-in/routes/github-actions.mjs";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { addPull } from "../stand-in/routes/github-work-items.mjs";
import { addPipeline } from "../stand-in/routes/gitlab-work.mjs";

export const USERS = [
  { host: "github.com", login: "octocat", token: "ghp_fixture" },
  { host: "gitlab.com", login: "octocat", token: "glpat-fixture" },
];

/** Adds what the hosts held during the recording. `widgets` is on GitHub and `project` is on GitLab. */
export function addRecordedWork(world, { widgets, project }) {
  const anHourAgo = new Date(Date.now() - 3_600_000).toISOString();
  const own = { author: "octocat", createdAt: anHourAgo };
  const thread = (title) => addThread(world, USERS[0], { repository: widgets, title });
  return {
    failedPull: addPull(world, widgets, {
      ...own,
      number: 1,
      title: "Failed before the update",
      checkRuns: [{ name: "lint", conclusion: "FAILURE" }],
      opinions: [{ id: "review-1", login: "mona", state: "APPROVED" }],
    }),
    runningPull: addPull(world, widgets, { ...own, number: 2, checks: "PENDING" }),
    watchedPull: addPull(world, widgets, { number: 12, checks: "PENDING" }),
    watchedMergeRequest: addPull(world, project, { number: 5 }),
    watchedRun: addRun(world, widgets, { status: "in_progress", conclusion: null }),
    watchedPipeline: addPipeline(world, project, { status: "running" }),
    unreadThread: thread("Unread before the update"),
    readThread: thread("Read before the update"),
  };
}

/** Returns the recording as if it had just been made, because subscriptions and caches expire. */
export function readProfile() {
  const text = readFileSync(new URL("../fixtures/stored/59135a1/profile.json", import.meta.url));
  const age = Date.now() - JSON.parse(text).recordedAt;
  // `updatedAt` comes from the host's clock, and identifies an update.
  const isOwnTime = (name) => /At$|^since$|^until$/.test(name) && name !== "updatedAt";
  return JSON.parse(text, (name, value) =>
    isOwnTime(name) && typeof value === "number" && value > 0 ? value + age : value,
  );
}

/** Runs in a page. Recreates a recorded database without using the product's code. */
export async function restoreDatabase({ name, version, stores }) {
  const finished = (request) =>
    new Promise((resolve, reject) =>
      Object.assign(request, { onsuccess: resolve, onerror: reject }),
    );
  // JSON can't hold a Map, a Set or Infinity, so a recording has `{ $type }` in their place.
  const decode = (value) =>
    JSON.parse(JSON.stringify(value), (_, part) => {
      if (part?.$type === "Map") {
        return new Map(part.entries);
      }
      if (part?.$type === "Set") {
        return new Set(part.entries);
      }
      return part?.$type === "Infinity" ? Infinity : part;
    });
  indexedDB.deleteDatabase(name);
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const [storeName, { keyPath, indexes, records }] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(storeName, { keyPath });
      for (const index of indexes) {
        store.createIndex(...index);
      }
      for (const { key, value } of records) {
        store.put(decode(value), keyPath ? undefined : key);
      }
    }
  };
  await finished(opening);
  opening.result.close();
}
