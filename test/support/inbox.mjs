import { appendFileSync, cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ROOT, readText } from "../../scripts/lib/root.mjs";
import { SOURCE_FOLDERS } from "../../scripts/lib/surfaces.mjs";
import { addThread } from "../stand-in/routes/github-notifications.mjs";
import { until, untilEqual } from "./until.mjs";

/** Enough of a repository for a thread or a to-do item. */
export function repositoryNamed(fullName, id, host = "github.com") {
  return { id, fullName, url: `https://${host}/${fullName}` };
}

export const WIDGETS = repositoryNamed("acme/widgets", 1);
export const API = repositoryNamed("acme/api", 2);

export const titlesIn = (page) => page.locator(".thread-title").allTextContents();
export const rowOf = (page, title) =>
  page.getByRole("listitem").filter({ has: page.getByText(title, { exact: true }) });
export const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

/** The list creates its rows as it is scrolled. */
export function scrollUntil(page, isDone) {
  return until(async () => {
    await page.getByRole("listitem").last().scrollIntoViewIfNeeded();
    return isDone();
  });
}

/** Drives the inbox of a launched extension. */
export class InboxDriver {
  constructor(extension) {
    this.extension = extension;
    this.standIn = extension.standIn;
    this.world = extension.standIn.world;
  }

  /** Adds a thread for each of `threads` to the user's inbox, by default in acme/widgets. */
  add(threads, user = { host: "github.com", login: "octocat" }) {
    const all = Array.isArray(threads) ? threads : Array.from({ length: threads }, () => ({}));
    return all.map((thread) => addThread(this.world, user, { repository: WIDGETS, ...thread }));
  }

  /** Opens the tab, and waits for its refresh. */
  async open() {
    const page = await this.extension.openPopup({ hash: "#inbox" });
    await page.locator('[aria-label="Refresh"]:not([aria-busy])').waitFor({ state: "attached" });
    return page;
  }

  /** The requests for the list itself. */
  get listRequests() {
    return this.standIn.requests.filter(({ route }) => /^GET \/(notifications|todos)$/.test(route));
  }

  get writes() {
    const isWrite = ({ method, path }) => method !== "GET" && path !== "/graphql";
    return this.standIn.apiRequests.filter(isWrite).map(({ method, path }) => `${method} ${path}`);
  }

  badge() {
    return this.extension.control.evaluate(async () => ({
      text: await chrome.action.getBadgeText({}),
      title: await chrome.action.getTitle({}),
      color: await chrome.action.getBadgeBackgroundColor({}),
    }));
  }

  untilBadge(text) {
    return untilEqual(async () => (await this.badge()).text, text);
  }

  alarm() {
    return this.extension.control.evaluate(() => chrome.alarms.get("inbox"));
  }

  /** Makes all that is stored look `seconds` older. */
  age(seconds) {
    return this.extension.inWorker(async (ms) => {
      for (const account of await Gangway.Accounts.list()) {
        await Gangway.Mailboxes.change(account, (mailbox) => {
          for (const dismissal of Object.values(mailbox.dismissed)) {
            dismissal.until -= ms;
          }
          for (const details of Object.values(mailbox.details)) {
            details.readAt -= ms;
          }
          const { attemptedAt, answeredAt, wholeListAt, detailsPause } = mailbox;
          return {
            attemptedAt: attemptedAt - ms,
            answeredAt: answeredAt - ms,
            wholeListAt: wholeListAt - ms,
            detailsPause: detailsPause && { ...detailsPause, until: detailsPause.until - ms },
          };
        });
      }
    }, seconds * 1000);
  }

  /** Lets `seconds` pass, and waits for the polls that are then due. */
  async pass(seconds = 61) {
    await this.age(seconds);
    await this.extension.send("inbox.poll");
  }

  /** The actions that can still be undone. */
  pending() {
    return this.extension.inWorker(async () =>
      (await Gangway.Mailboxes.allFiltered()).flatMap(({ mailbox }) => mailbox.pending),
    );
  }

  /** Waits for `count` actions that can be undone, and makes them due since `secondsLate`. */
  async makePendingDue(count = 1, secondsLate = 0) {
    await until(async () => (await this.pending()).length >= count);
    await this.extension.inWorker(async (lateMs) => {
      for (const account of await Gangway.Accounts.list()) {
        await Gangway.Mailboxes.change(account, ({ pending }) => ({
          pending: pending.map((one) => ({ ...one, sendAt: Date.now() - lateMs })),
        }));
      }
    }, secondsLate * 1000);
  }

  /** Gives a test on a busy computer the time to reach Undo. */
  restartUndoWait() {
    return this.makePendingDue(1, -5.9);
  }

  /** Ends the wait for Undo now, so that a test doesn't spend those seconds. */
  async skipUndoWait(count = 1, secondsLate = 0) {
    await this.makePendingDue(count, secondsLate);
    await this.ringForPending();
  }

  ringForPending() {
    return this.extension.control.evaluate(() =>
      chrome.alarms.create("inbox actions", { when: Date.now() }),
    );
  }

  /** Has the browser ring the alarm now. */
  ring() {
    return this.extension.control.evaluate(() =>
      chrome.alarms.create("inbox", { when: Date.now() }),
    );
  }
}

/**
 * A headless browser can't answer the prompt for an optional permission. This copy of the built
 * extension differs only in having `notifications` from the start, and in running `atStart` in the worker.
 */
export function copyWithAlertsPermitted(atStart = "") {
  const root = mkdtempSync(path.join(tmpdir(), "gangway-alerts-"));
  for (const folder of [...SOURCE_FOLDERS, "dist", "icons"]) {
    cpSync(path.join(ROOT, folder), path.join(root, folder), { recursive: true });
  }
  const manifest = JSON.parse(readText("manifest.json"));
  manifest.permissions.push("notifications");
  manifest.optional_permissions = manifest.optional_permissions.filter(
    (name) => name !== "notifications",
  );
  writeFileSync(path.join(root, "manifest.json"), JSON.stringify(manifest));
  appendFileSync(path.join(root, "dist/background/worker.js"), atStart);
  return root;
}
