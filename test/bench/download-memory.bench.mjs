// Page memory is the peak resident size of the extension's whole process, as Linux accounts it.
import { readFileSync, statSync } from "node:fs";
import { unzip } from "../support/archives.mjs";
import { downloadPage, noise, numberedFiles } from "../support/downloads.mjs";
import { DownloadRig, sourceFiles } from "./download-rig.mjs";
import { report } from "./measure.mjs";

const MB = 1e6;

async function peakMegabytes({ context }) {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const read = (id, name) => readFileSync(`/proc/${id}/${name}`, "utf8");
  const ours = processInfo.filter(({ id }) => read(id, "cmdline").includes("--extension-process"));
  if (ours.length !== 1) {
    throw new Error(`Expected one extension process, found ${ours.length}.`);
  }
  return (Number(/VmHWM:\s*(\d+)/.exec(read(ours[0].id, "status"))[1]) * 1024) / MB;
}

async function measure(title, files, leastBytes) {
  console.log(title);
  const rig = await DownloadRig.start();
  const repository = rig.world.addRepository("acme/large");
  repository.git(["config", "core.compression", "0"]);
  repository.git(["config", "core.bigFileThreshold", "1"]);
  repository.commit("main", files);
  report("the process before the page opens", await peakMegabytes(rig.extension), "MB");
  const address = () => rig.extension.url(downloadPage(`${repository.url}/tree/main/wanted`));
  const { ms, longestTask, requests } = await rig.run(address, async (zip) => {
    report("page memory", await peakMegabytes(rig.extension), "MB", { atMost: 300 });
    unzip("-tq", zip);
    report("ZIP", statSync(zip).size / MB, "MB", { atLeast: leastBytes / MB });
  });
  report(`time, ${requests.length} requests`, ms / 1000, "s");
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
