// The wait runs from opening the page until the file is on disk. The targets are for the transfer,
// from the page's first request to its click on the link that saves.
import { assertEqualsTree } from "../support/archives.mjs";
import { downloadPage, noise, numberedFiles } from "../support/downloads.mjs";
import { serveBaseline } from "./download-baseline.mjs";
import { DownloadRig, sourceFiles } from "./download-rig.mjs";
import { median, report, reportWait } from "./measure.mjs";

const RUNS = 7;
const rig = await DownloadRig.start();

/** The wanted folder lies between two others of its size. */
function addThirds(count) {
  const thirds = ["a", "wanted", "z"].map((name, index) => sourceFiles(name, count, index * count));
  return rig.world.addRepository(`acme/thirds-${count}`, {
    branches: { main: Object.assign(...thirds) },
  });
}

/** Runs each page in turn, after one run that warms the stand-in and checks our archive. */
async function compare(repository, { withBaseline = true } = {}) {
  const ours = () => rig.extension.url(downloadPage(`${repository.url}/tree/main/wanted`));
  const baseline = () => serveBaseline(rig.standIn, repository, "wanted");
  const pages = Object.entries({ ours, ...(withBaseline && { baseline }) });
  await rig.run(ours, (zip) => assertEqualsTree(zip, repository, "main:wanted", "wanted"));
  const runs = { ours: [], baseline: [] };
  for (let run = 0; run < RUNS; run += 1) {
    for (const [name, page] of pages) {
      runs[name].push(await rig.run(page));
    }
  }
  const results = {};
  for (const [name] of pages) {
    const [{ requests }] = runs[name];
    const middle = (figure) => median(runs[name].map((run) => run[figure]));
    results[name] = { requests, ms: middle("transferMs"), waitMs: middle("waitMs") };
    report(`${name}: transfer in ${requests.length} requests`, results[name].ms, "ms");
  }
  if (withBaseline) {
    const fileByFile = { label: "file by file", ms: results.baseline.waitMs };
    reportWait("until the file is saved", results.ours.waitMs, fileByFile);
  } else {
    report("until the file is saved", results.ours.waitMs, "ms");
  }
  return results;
}

console.log("A folder of 500 files, a third of its repository");
const third = await compare(addThirds(500));
report("requests", third.ours.requests.length, "in all", { atMost: 6 });
report("speed", third.baseline.ms / third.ours.ms, "times the baseline's", { atLeast: 5 });

console.log("A folder of 5,000 files, a third of its repository");
const tenfold = await compare(addThirds(5000), { withBaseline: false });
report("time", tenfold.ours.ms / third.ours.ms, "times that of 500", { atMost: 12 });

console.log("10 files from a repository of 500 MB");
const heavy = rig.world.addRepository("acme/heavy");
heavy.git(["config", "core.compression", "0"]);
heavy.git(["config", "core.bigFileThreshold", "1"]);
heavy.commit("main", {
  ...sourceFiles("wanted", 10),
  ...numberedFiles("assets", 500, (name) => noise(1e6, name)),
});
const few = await compare(heavy);
report(
  "tarballs",
  few.ours.requests.filter((url) => /tarball|codeload/.test(url)).length,
  "requested",
  {
    atMost: 0,
  },
);
report("time", few.ours.ms / few.baseline.ms, "times the baseline's", { atMost: 1 });

await rig.stop();
