import { until } from "./until.mjs";

/** Drives the watch as the browser does: the worker is stopped, and the alarm starts it again. */
export class WatchDriver {
  constructor(extension) {
    this.extension = extension;
  }

  /** The browser lists the shown alerts without their text, so each new worker records that. */
  static noteAlerts() {
    const create = chrome.notifications.create.bind(chrome.notifications);
    chrome.notifications.create = async (id, options) => {
      const key = `raised ${String(performance.timeOrigin + performance.now())}`;
      await chrome.storage.local.set({ [key]: { id, ...options } });
      return create(id, options);
    };
  }

  /** Every alert so far, the oldest first. */
  async alerts() {
    const stored = await this.extension.control.evaluate(() => chrome.storage.local.get(null));
    const keys = Object.keys(stored).filter((key) => key.startsWith("raised "));
    return keys.sort().map((key) => stored[key]);
  }

  /** The pages that clicks on the alerts so far would open, each after its alert's title. */
  async titlesAndLinks() {
    const withLinks = (alerts) =>
      Promise.all(
        alerts.map(async ({ id, title }) => [title, await Gangway.AlertStream.urlOf(id)]),
      );
    return this.extension.inWorker(withLinks, await this.alerts());
  }

  async titles() {
    return (await this.alerts()).map(({ title }) => title);
  }

  alarm() {
    return this.extension.control.evaluate(() => chrome.alarms.get("watch"));
  }

  /** Waits until the worker's polls have finished. */
  settle() {
    return this.extension.inWorker(() => Gangway.Watcher.pollDue());
  }

  /** Makes the last polls and alerts look older. Returns the times of the last polls. */
  age(minutes = 5) {
    return this.extension.control.evaluate(ageStates, minutes * 60_000);
  }

  /** Lets `minutes` pass for each of `polls`. */
  async pass(polls = 1, minutes = 5) {
    for (let poll = 0; poll < polls; poll += 1) {
      await this.settle();
      // A starting worker also polls the inbox. Stopping it during that would log an error.
      await this.extension.send("inbox.poll");
      await this.extension.stopWorker();
      const aged = await this.age(minutes);
      await this.extension.control.evaluate(() =>
        chrome.alarms.create("watch", { when: Date.now() }),
      );
      await until(async () => (await this.age(0)).some((at, index) => at > aged[index]));
    }
    await this.settle();
  }
}

/** Runs in a page, so that the worker stays stopped. Returns the times of the last polls. */
async function ageStates(ms) {
  const settled = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await settled(indexedDB.open("gangway"));
  const values = database.transaction("values", "readwrite").objectStore("values");
  const times = [];
  for (const key of (await settled(values.getAllKeys())).filter((parts) => parts[2] === "watch")) {
    const state = await settled(values.get(key));
    times.push(state.attemptedAt - ms);
    const budgetFreeAt = (state.budgetFreeAt ?? 0) - ms;
    await settled(values.put({ ...state, attemptedAt: times.at(-1), budgetFreeAt }, key));
  }
  for (const key of (await settled(values.getAllKeys())).filter((parts) => parts[2] === "alerts")) {
    const state = await settled(values.get(key));
    const shown = state.shown.map((event) => ({ ...event, shownAt: event.shownAt - ms }));
    await settled(values.put({ ...state, shown }, key));
  }
  database.close();
  return times;
}
