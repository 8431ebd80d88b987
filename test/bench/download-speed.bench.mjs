// Both sides are timed from a click on a repository's page until the file is on disk. Each click
// opens a new tab, whose loading is part of the wait.
import { surfaces } from "../../scripts/lib/surfaces.mjs";
import { assertEqualsTree } from "../support/archives.mjs";
import { noise, numberedFiles } from "../support/downloads.mjs";
import { serveBaseline } from "./download-baseline.mjs";
import { DownloadRig, sourceFiles } from "./download-rig.mjs";
import { median, report } from "./measure.mjs";

const RUNS = 7;

const rig = await DownloadRig.start();
const { extension, standIn, world } = rig;

/** The wanted folder lies between two others of its size. */
function addThirds(count) {
  const thirds = ["a", "wanted", "z"].map((name, index) => sourceFiles(name, count, index * count));
  return world.addRepository(`acme/thirds-${count}`, {
    branches: { main: Object.assign(...thirds) },
  });
}

async function ourButton(repository, sizes) {
  await extension.setSettings({ sizes });
  const page = await extension.open(`${repository.url}/tree/main/wanted`);
  if (sizes !== "off") {
    await page.getByRole("button", { name: /^This folder/ }).waitFor();
  }
  return page.getByRole("button", { name: "Download folder" });
}

/** A link beside our button, as the similar tools' extensions add one. */
async function baselineLink(repository) {
  const button = await ourButton(repository, "off");
  const addLink = (ours, href) =>
    ours.before(
      Object.assign(document.createElement("a"), { href, target: "_blank", text: "Baseline" }),
    );
  await button.evaluate(addLink, serveBaseline(standIn, repository, "wanted"));
  return button.page().getByRole("link", { name: "Baseline" });
}

/**
 * Runs each side in turn, after one run that warms the stand-in and checks our archive. The `goal`
 * for the speed ratio is printed but not enforced, because the ratio depends on the machine's load.
 */
async function compare(repository, { withBaseline = true, goal } = {}) {
  const sides = {
    "with sizes shown": () => ourButton(repository, "automatic"),
    "without sizes": () => ourButton(repository, "off"),
    ...(withBaseline && { baseline: () => baselineLink(repository) }),
  };
  await rig.runFromClick(sides["without sizes"], (zip) =>
    assertEqualsTree(zip, repository, "main:wanted", "wanted"),
  );
  const runs = new Map(Object.keys(sides).map((name) => [name, []]));
  for (let run = 0; run < RUNS; run += 1) {
    for (const [name, results] of runs) {
      results.push(await rig.runFromClick(sides[name]));
    }
  }
  const [sized, unsized, baseline] = [...runs].map(([name, results]) => {
    const [{ requests }] = results;
    const ms = median(results.map(({ waitMs }) => waitMs));
    report(`${name}, in ${requests.length} requests`, ms, "ms");
    return { ms, requests };
  });
  if (baseline) {
    report(
      "speed with sizes shown",
      baseline.ms / sized.ms,
      `times the baseline's${goal ? ` (goal: ${goal})` : ""}`,
    );
  }
  return { sized, unsized };
}

const { scripts } = surfaces().find(({ folder }) => folder === "download");
report("The download page loads", scripts.length, "scripts at its start");

console.log("A folder of 500 files, a third of its repository");
const third = await compare(addThirds(500), { goal: 5 });
report("requests", third.unsized.requests.length, "in all", { atMost: 6 });

console.log("A folder of 50 files, a third of its repository");
await compare(addThirds(50));

console.log("A folder of 5,000 files, a third of its repository");
const tenfold = await compare(addThirds(5000), { withBaseline: false });
report("time", tenfold.sized.ms / third.sized.ms, "times that of 500", { atMost: 12 });

console.log("10 files from a repository of 500 MB");
const heavy = world.addRepository("acme/heavy");
heavy.git(["config", "core.compression", "0"]);
heavy.git(["config", "core.bigFileThreshold", "1"]);
heavy.commit("main", {
  ...sourceFiles("wanted", 10),
  ...numberedFiles("assets", 500, (name) => noise(1e6, name)),
});
const few = await compare(heavy, { goal: 1 });
const tarballs = few.sized.requests.filter((url) => /tarball|codeload/.test(url));
report("tarballs", tarballs.length, "requested", { atMost: 0 });

await rig.stop();
