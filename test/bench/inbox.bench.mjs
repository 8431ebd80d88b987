// From the start of the popup's navigation to the paint of its first thread, with the host silent.
import { held } from "../stand-in/faults.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { InboxDriver, repositoryNamed } from "../support/inbox.mjs";
import { medianOf, report } from "./measure.mjs";

const RUNS = 11;

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const inbox = new InboxDriver(extension);

/** Runs in the popup. Element Timing gives the time at which the text reached the screen. */
function watchFirstThread() {
  new MutationObserver((_, observer) => {
    const title = document.querySelector(".thread-title");
    if (title) {
      title.setAttribute("elementtiming", "thread");
      observer.disconnect();
    }
  }).observe(document, { childList: true, subtree: true });
  window.painted = new Promise((resolve) => {
    const observer = new PerformanceObserver((list) => resolve(list.getEntries()[0].renderTime));
    observer.observe({ type: "element" });
  });
}

async function paintTime() {
  const page = await extension.context.newPage();
  await page.setViewportSize({ width: 460, height: 580 });
  // Else the time would include swapping the blank tab's process for the extension's.
  await page.goto(extension.url("manifest.json"));
  await page.addInitScript(watchFirstThread);
  await page.goto(extension.url("popup/popup.html#inbox"));
  const time = await page.evaluate(() => window.painted);
  await page.close();
  return time;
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
  const before = inbox.listRequests.length;
  await inbox.pass();
  report(`idle poll, ${count} threads`, inbox.listRequests.length - before, "request", {
    atMost: 1,
  });
  standIn.fail(/api\.github\.com/, held());
  report(`list painted, ${count} threads`, await medianOf(RUNS, paintTime), "ms", { atMost: 100 });
}

await extension.context.close();
standIn.stop();
