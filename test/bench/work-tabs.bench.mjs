// From the start of the popup's navigation to the paint of a cached row, with the host silent.
import { seed } from "../demo/work-samples.mjs";
import { held } from "../stand-in/faults.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { addWidgets } from "../support/samples.mjs";
import { refreshed } from "../support/work-tabs.mjs";
import { medianOf, report } from "./measure.mjs";

const RUNS = 11;

const standIn = await StandIn.start({ checksSpecification: false });
const { world } = standIn;
const extension = await Extension.launch(standIn);
const names = ["acme/widgets", "acme/api", "acme/docs"];
const repositories = names.map((name) => addWidgets(world, { name }));
seed({ world, user: await extension.signIn(), repositories });

/** Runs in the popup. A task queued from a frame's callback runs once that frame is drawn. */
function timeFirstRow() {
  window.painted = new Promise((resolve) => {
    const check = () =>
      document.querySelector(".feed-list li")
        ? setTimeout(() => resolve(performance.now()))
        : requestAnimationFrame(check);
    requestAnimationFrame(check);
  });
}

for (const tab of ["work", "actions"]) {
  const page = await extension.openPopup({ hash: `#${tab}`, url: repositories[0].url });
  await refreshed(page);
  await page.addInitScript(timeFirstRow);
  const release = standIn.fail(/api\.github\.com/, held());
  const time = await medianOf(RUNS, async () => {
    await page.reload();
    return page.evaluate(() => window.painted);
  });
  report(`${tab} tab painted`, time, "ms", { atMost: 100 });
  await page.close();
  release();
}

await extension.context.close();
standIn.stop();
