// Measures the time from opening the real toolbar popup until a working control is drawn.
// Most of it is the browser's own, so the time that we add to a plain popup is reported too.
import { seed } from "../demo/work-samples.mjs";
import { held } from "../stand-in/faults.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { InboxDriver, repositoryNamed } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { refreshed } from "../support/work-tabs.mjs";
import { medianOf, report, reportWait } from "./measure.mjs";

const RUNS = 15;
/** Printed but not enforced, because the ratio depends on the machine's load. */
const GOAL_SHARE = 0.37;

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const inbox = new InboxDriver(extension);

/** Runs in a page of the extension, since Playwright doesn't attach to the toolbar popup. */
async function timeOpening([popup, selector]) {
  const { id: tabId } = await chrome.tabs.getCurrent();
  await chrome.action.setPopup({ tabId, popup });
  const start = performance.now();
  const opening = chrome.action.openPopup();
  let view;
  while (!view?.document.querySelector(selector)) {
    await new Promise((resolve) => setTimeout(resolve, 2));
    [view] = chrome.extension.getViews({ type: "popup" });
  }
  await opening;
  // A task queued from a frame's callback runs once that frame is drawn.
  await new Promise((resolve) => view.requestAnimationFrame(() => setTimeout(resolve)));
  const time = performance.now() - start;
  view.close();
  return time;
}

async function medianOpeningTime(popup, selector) {
  const { control } = extension;
  const release = standIn.fail(/api\.github\.com/, held());
  await control.bringToFront();
  const ms = await medianOf(RUNS, async () => {
    // Let the last popup finish closing, so that it doesn't slow this one down.
    await control.waitForTimeout(300);
    return control.evaluate(timeOpening, [popup, selector]);
  });
  release();
  return ms;
}

const baseline = {
  label: "a popup of plain text",
  ms: await medianOpeningTime("dist/vendor/licences/octicons.txt", "pre"),
};

function reportPopup(label, ms) {
  const added = ms - baseline.ms;
  reportWait(label, ms, baseline);
  report(`${label}, added`, added, "ms");
  report(`${label}, added`, added / baseline.ms, `times the plain popup (goal: ${GOAL_SHARE})`);
}

for (const count of [50, 1000]) {
  await extension.reset();
  standIn.reset();
  inbox.add(
    Array.from({ length: count }, (_, index) => ({
      title: `Keep the focus in the date picker after choosing month ${index}`,
      type: index % 2 ? "Issue" : "PullRequest",
      repository: repositoryNamed(`acme/project-${index % 20}`, index % 20),
    })),
  );
  await extension.signIn();
  await inbox.untilBadge(String(count));
  const ms = await medianOpeningTime("popup/popup.html#inbox", ".thread button");
  reportPopup(`Inbox, ${count} notifications`, ms);
}

await extension.reset();
standIn.reset();
const repositories = ["widgets", "api", "docs"].map((name) =>
  addWidgets(standIn.world, { name: `acme/${name}` }),
);
seed({ world: standIn.world, user: await extension.signIn(), repositories });
const address = `popup/popup.html?${new URLSearchParams({ url: repositories[0].url })}`;
reportPopup("Open", await medianOpeningTime(address, "[data-ide]"));
reportPopup("Quick jump", await medianOpeningTime("popup/popup.html", ".jump [role=option]"));
for (const title of ["Work", "Actions"]) {
  const tab = title.toLowerCase();
  const page = await extension.open(`${address}#${tab}`);
  await refreshed(page);
  await page.close();
  reportPopup(title, await medianOpeningTime(`${address}#${tab}`, ".feed-list li"));
}

await extension.context.close();
standIn.stop();
