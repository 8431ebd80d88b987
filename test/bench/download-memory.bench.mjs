// Page memory is what the extension's whole process holds, as Linux accounts it, less the files that
// it maps. Those are Chromium's own code, which all its processes share.
import { readFileSync, statSync } from "node:fs";
import { unzip } from "../support/archives.mjs";
import { downloadPage, noise, numberedFiles } from "../support/downloads.mjs";
import { DownloadRig, sourceFiles } from "./download-rig.mjs";
import { report } from "./measure.mjs";

const MB = 1e6;
const SAMPLE_MS = 20;

/** Gives a function that reads and adds up figures of the extension's process, in MB. */
async function gaugeOf({ context }) {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const read = (id, name) => readFileSync(`/proc/${id}/${name}`, "utf8");
  const ours = processInfo.filter(({ id }) => read(id, "cmdline").includes("--extension-process"));
  if (ours.length !== 1) {
    throw new Error(`Expected one extension process, found ${ours.length}.`);
  }
  return (...names) => {
    const status = read(ours[0].id, "status");
    const kilobytes = names.map((name) => Number(status.match(`${name}:\\s*(\\d+)`)[1]));
    return (kilobytes.reduce((sum, one) => sum + one) * 1024) / MB;
  };
}

async function measure(title, files, leastBytes) {
  console.log(title);
  const rig = await DownloadRig.start();
  const repository = rig.world.addRepository("acme/large");
  repository.git(["config", "core.compression", "0"]);
  repository.git(["config", "core.bigFileThreshold", "1"]);
  repository.commit("main", files);
  const gauge = await gaugeOf(rig.extension);
  let peak = gauge("RssAnon", "RssShmem");
  report("memory before the page opens", peak, "MB");
  const sampler = setInterval(() => {
    peak = Math.max(peak, gauge("RssAnon", "RssShmem"));
  }, SAMPLE_MS);
  const address = () => rig.extension.url(downloadPage(`${repository.url}/tree/main/wanted`));
  const { waitMs, longestTask, requests } = await rig.run(address, async (zip) => {
    clearInterval(sampler);
    report("page memory", peak, "MB", { atMost: 300 });
    report("peak resident size, with Chromium's code", gauge("VmHWM"), "MB");
    unzip("-tq", zip);
    report("ZIP", statSync(zip).size / MB, "MB", { atLeast: leastBytes / MB });
  });
  report(`time, ${requests.length} requests`, waitMs / 1000, "s");
  report("longest task", longestTask, "ms");
  await rig.stop();
}

const noiseIn = (folder, count, bytes) =>
  numberedFiles(folder, count, (name) => noise(bytes, name));

if (process.platform === "linux") {
  await measure(
    "1 GB that doesn't compress: 2,000 files of 200 kB, 4 of 75 MB, and 300 MB in LFS",
    {
      ...noiseIn("wanted/small", 2000, 0.2 * MB),
      ...noiseIn("wanted/large", 4, 75 * MB),
      "wanted/model": { lfs: noise(300 * MB) },
    },
    1000 * MB,
  );
  await measure(
    "5,000 source files, behind 250 MB of tarball that is thrown away",
    { ...noiseIn("assets", 25, 10 * MB), ...sourceFiles("wanted", 5000) },
    MB,
  );
} else {
  console.log("  Skipped: it reads /proc.");
}
