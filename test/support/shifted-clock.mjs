// Runs the worker and the stand-in on one clock that a test can move forward. The clock starts
// tomorrow, so the browser never rings an alarm by itself, and the test rings those that are due.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { copyWithAlertsPermitted } from "./inbox.mjs";

const DAY_MS = 86_400_000;

/** Runs in the worker, before the product's scripts. */
function shiftWorker() {
  const realNow = Date.now;
  globalThis.clock = { shiftMs: 0, alarmListeners: [] };
  Date.now = () => realNow() + clock.shiftMs;

  // A new worker learns the time from storage. Each poll reads the settings before the clock.
  const isSet = chrome.storage.local.get({ shiftMs: 0 }).then((all) => Object.assign(clock, all));
  const readSettings = chrome.storage.sync.get.bind(chrome.storage.sync);
  chrome.storage.sync.get = (keys) => isSet.then(() => readSettings(keys));

  const listen = chrome.alarms.onAlarm.addListener.bind(chrome.alarms.onAlarm);
  chrome.alarms.onAlarm.addListener = (listener) => {
    clock.alarmListeners.push(listener);
    listen(listener);
  };

  const create = chrome.notifications.create.bind(chrome.notifications);
  chrome.notifications.create = async (id, options) => {
    const alert = { id, ...options, at: Date.now() };
    await chrome.storage.local.set({ [`raised ${alert.at} ${id}`]: alert });
    return create(id, options);
  };
}

/** Runs in the worker, and returns when the polls have shown their alerts. */
async function ringDueAlarms() {
  const alarms = await chrome.alarms.getAll();
  const due = alarms.filter(({ scheduledTime }) => scheduledTime <= Date.now());
  await Promise.all(due.flatMap((alarm) => clock.alarmListeners.map((ring) => ring(alarm))));
  await navigator.locks.request("alerts", () => undefined);
}

export class ShiftedClock {
  /** A copy of the extension that follows this clock. `WatchDriver.alerts` lists its alerts. */
  root = copyWithAlertsPermitted();
  #shiftMs = DAY_MS;
  #realNow = Date.now;

  constructor() {
    const worker = path.join(this.root, "dist/background/worker.js");
    writeFileSync(worker, `(${shiftWorker})();\n${readFileSync(worker, "utf8")}`);
    Date.now = () => this.#realNow() + this.#shiftMs;
  }

  /** Moves the stand-in's clock. The worker follows at the next `tell`. */
  advance(minutes) {
    this.#shiftMs += Math.round(minutes * 60_000);
  }

  tell(extension) {
    return extension.inWorker(async (shiftMs) => {
      await chrome.storage.local.set({ shiftMs });
      clock.shiftMs = shiftMs;
    }, this.#shiftMs);
  }

  ring(extension) {
    return extension.inWorker(ringDueAlarms);
  }

  /** Rings the alarms without waiting for the polls. */
  startRinging(extension) {
    return extension.inWorker(`void (${ringDueAlarms})()`);
  }

  restore() {
    Date.now = this.#realNow;
  }
}
