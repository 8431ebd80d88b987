// From the start of the real toolbar popup's navigation to the paint of its first cached row.
import { seed } from "../demo/work-samples.mjs";
import { held } from "../stand-in/faults.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { InboxDriver, repositoryNamed } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { refreshed } from "../support/work-tabs.mjs";
import { withCoreOnly } from "./core-only.mjs";
import { medianOf, report } from "./measure.mjs";

const RUNS = 11;
const TARGET = { atMost: 100 };

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const inbox = new InboxDriver(extension);

/** Runs in a page of the extension. Playwright doesn't attach to the popup, so it adds no time. */
async function timePopup([popup, selector]) {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  await chrome.action.setPopup({ popup });
  // The last popup's closing must not share the processor with this one.
  await pause(300);
  const opening = chrome.action.openPopup();
  let view;
  while (!view?.document.querySelector(selector)) {
    await pause(2);
    [view] = chrome.extension.getViews({ type: "popup" });
  }
  // A task queued from a frame's callback runs once that frame is drawn.
  await new Promise((resolve) => view.requestAnimationFrame(() => setTimeout(resolve)));
  const time = view.performance.now();
  await opening;
  view.close();
  return time;
}

async function paintTime(page, selector, { control } = extension) {
  await control.bringToFront();
  const release = standIn.fail(/api\.github\.com/, held());
  const time = await medianOf(RUNS, () => control.evaluate(timePopup, [page, selector]));
  release();
  return time;
}

report(
  "a text file as the popup, for scale",
  await paintTime("dist/vendor/licences/js-yaml.txt", "pre"),
  "ms",
);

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
  const before = inbox.listRequests.length;
  await inbox.pass();
  report(`idle poll, ${count} threads`, inbox.listRequests.length - before, "request", {
    atMost: 1,
  });
  report(
    `Inbox, ${count} threads`,
    await paintTime("popup/popup.html#inbox", ".thread-title"),
    "ms",
    TARGET,
  );
}

await extension.reset();
standIn.reset();
const repositories = ["widgets", "api", "docs"].map((name) =>
  addWidgets(standIn.world, { name: `acme/${name}` }),
);
seed({ world: standIn.world, user: await extension.signIn(), repositories });
const address = `popup/popup.html?${new URLSearchParams({ url: repositories[0].url })}`;
report("Open", await paintTime(address, "[data-ide]"), "ms");
for (const tab of ["work", "actions"]) {
  const page = await extension.open(`${address}#${tab}`);
  await refreshed(page);
  await page.close();
  report(tab, await paintTime(`${address}#${tab}`, ".feed-list li"), "ms");
}

await extension.context.close();
await withCoreOnly(standIn, async (reference) => {
  report("the core and one line, for scale", await paintTime("popup.html", "p", reference), "ms");
});
standIn.stop();
