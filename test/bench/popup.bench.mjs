// From the start of the real toolbar popup's navigation to the paint of its first cached row.
import { seed } from "../demo/work-samples.mjs";
import { held } from "../stand-in/faults.mjs";
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { InboxDriver, repositoryNamed } from "../support/inbox.mjs";
import { addWidgets } from "../support/samples.mjs";
import { refreshed } from "../support/work-tabs.mjs";
import { withCoreOnly } from "./core-only.mjs";
import { report } from "./measure.mjs";
import { firstFrameWith, largestPaint } from "./popup-clock.mjs";

const TARGET = { atMost: 100 };

const standIn = await StandIn.start({ checksSpecification: false });
const extension = await Extension.launch(standIn);
const inbox = new InboxDriver(extension);

async function withHostSilent(measure) {
  const release = standIn.fail(/api\.github\.com/, held());
  await measure();
  release();
}

function reportPaint(label, { painted, shown }, target) {
  report(`${label}: painted`, painted, "ms", target);
  report(`${label}: on screen`, shown, "ms");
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
  await extension.setSettings({ inboxOpensFirst: true });
  await extension.signIn();
  await inbox.untilBadge(String(count));
  const before = inbox.listRequests.length;
  await inbox.pass();
  report(`idle poll, ${count} threads`, inbox.listRequests.length - before, "request", {
    atMost: 1,
  });
  await withHostSilent(async () => {
    const label = `Inbox, ${count} threads`;
    reportPaint(label, await largestPaint(extension, ".thread-title"), TARGET);
    report(`${label}: with its controls`, await firstFrameWith(extension, ".thread button"), "ms");
  });
}

await extension.reset();
standIn.reset();
const repositories = ["widgets", "api", "docs"].map((name) =>
  addWidgets(standIn.world, { name: `acme/${name}` }),
);
seed({ world: standIn.world, user: await extension.signIn(), repositories });
const address = `popup/popup.html?${new URLSearchParams({ url: repositories[0].url })}`;
await withHostSilent(async () => {
  report("Open", await firstFrameWith(extension, "[data-ide]", address), "ms");
});
for (const tab of ["work", "actions"]) {
  const page = await extension.open(`${address}#${tab}`);
  await refreshed(page);
  await page.close();
  await withHostSilent(async () => {
    report(tab, await firstFrameWith(extension, ".feed-list li", `${address}#${tab}`), "ms");
  });
}

await extension.context.close();
await withCoreOnly(standIn, async (reference) => {
  reportPaint("one line of text, for scale", await largestPaint(reference, "p", "bare.html"));
  reportPaint("the core and one line, for scale", await largestPaint(reference, "p", "popup.html"));
});
standIn.stop();
