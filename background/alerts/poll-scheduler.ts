/**
 * Runs the polls of the inbox and of the watch at the right times.
 *
 * The browser can stop the worker at any moment, which cancels its timers. So each job works out
 * from stored data when its accounts are due, and an alarm starts the worker at the earliest of
 * those times. A job may be run as often as needed, because it polls only the accounts that are due.
 */
namespace Gangway.PollScheduler {
  export interface Job {
    alarmName: string;
    /** Matches the names of the settings that affect the job. */
    settingNames: RegExp;
    /** The time of the next poll of each account. An empty list turns the alarm off. */
    dueTimes(): Promise<number[]>;
    pollDueAccounts(): Promise<unknown>;
  }

  /** The shortest delay that Chromium allows for an alarm. */
  const MIN_DELAY_MS = 30_000;

  /** Call this while the worker loads. Only then can the listeners start a stopped worker. */
  export function register(job: Job): void {
    const runJob = () => run(job);
    chrome.alarms.onAlarm.addListener(({ name }) => name === job.alarmName && runJob());
    chrome.runtime.onStartup.addListener(runJob);
    Accounts.onChange(runJob);
    chrome.storage.sync.onChanged.addListener((changes) => {
      if (Object.keys(changes).some((name) => job.settingNames.test(name))) {
        runJob();
      }
    });
    // An update or a restart of the browser may have cleared the alarm.
    runJob();
  }

  /** Polls, and sets the alarm for the next time. `poll` replaces the job's usual poll. */
  export async function run(job: Job, poll = job.pollDueAccounts): Promise<void> {
    // The first alarm is for the case that the worker is stopped during the poll. The poll doesn't
    // wait for it, because a browser that is still starting answers slowly.
    await Promise.all([setAlarm(job), poll()]);
    await setAlarm(job);
  }

  function setAlarm({ alarmName, dueTimes }: Job): Promise<void> {
    return navigator.locks.request(`${alarmName} alarm`, async () => {
      const times = await dueTimes();
      if (times.length === 0) {
        await chrome.alarms.clear(alarmName);
        return;
      }
      // An account that is due already is being polled now. The alarm repeats, so that polling
      // continues even if that poll never finishes.
      const now = Date.now();
      const when = Math.min(...times.map((time) => (time > now ? time : now + MIN_DELAY_MS)));
      await chrome.alarms.create(alarmName, { when, periodInMinutes: 1 });
    });
  }
}
