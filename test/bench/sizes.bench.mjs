// Sums listings of 10,000 and 100,000 entries in the built extension's worker. Absolute times vary
// by machine, so the target is how the time grows.
import { StandIn } from "../stand-in/stand-in.mjs";
import { Extension } from "../support/chromium.mjs";
import { median, report } from "./measure.mjs";

const RUNS = 7;
/** Linear growth gives 10 and quadratic growth 100. The margin is for garbage collection. */
const MAX_GROWTH = 25;

/** Runs in the worker. The listing goes through JSON, so that its strings are as a reply's are. */
async function measure(entryCount) {
  const { Accounts, RepoUrl, SizeCache, SizeIndex, SizeReports } = Gangway;
  const listing = [];
  const addFolder = (folder, depth) => {
    for (let n = 0; n < 10 && listing.length < entryCount; n += 1) {
      const path = `${folder}${depth < 4 ? `directory-${n}` : `source-file-${n}.ts`}`;
      const id = String(listing.length).padStart(40, "0");
      if (depth < 4) {
        listing.push({ path, id, type: "tree", mode: "040000" });
        addFolder(`${path}/`, depth + 1);
      } else {
        listing.push({ path, id, type: "blob", mode: "100644", size: listing.length });
      }
    }
  };
  addFolder("", 0);
  const entries = JSON.parse(JSON.stringify(listing));

  const started = performance.now();
  const index = SizeIndex.create();
  SizeIndex.add(index, "", entries);
  SizeIndex.markListed(index, "", true);
  SizeIndex.sum(index);
  const { bytes } = SizeReports.of(index, "");
  const summing = performance.now() - started;
  if (bytes !== entries.reduce((total, { size = 0 }) => total + size, 0)) {
    throw new Error("The sum is wrong.");
  }

  const cache = new SizeCache(Accounts.anonymous(RepoUrl.GITHUB), RepoUrl.parse("acme/huge"));
  await cache.keepTree("main", { index, isPinned: true });
  const asked = performance.now();
  SizeReports.of((await cache.tree("main")).index, "directory-1");
  return { summing, reading: performance.now() - asked };
}

const standIn = await StandIn.start();
const extension = await Extension.launch(standIn);
try {
  const smallRuns = [];
  const runs = [];
  for (let run = 0; run < RUNS; run += 1) {
    smallRuns.push(await extension.inWorker(measure, 10_000));
    runs.push(await extension.inWorker(measure, 100_000));
  }
  const summing = runs.map((run) => run.summing);
  const smallMs = median(smallRuns.map((run) => run.summing));
  report("Summing 10,000 entries", smallMs, "ms");
  report("Summing 100,000 entries", median(summing), "ms");
  report("Ten times the entries take", median(summing) / smallMs, "times as long", {
    atMost: MAX_GROWTH,
  });
  report("The first run of 100,000", summing[0], "ms");
  report("A further folder, from the cache", median(runs.map((run) => run.reading)), "ms");
} finally {
  await extension.context.close();
  standIn.stop();
}
