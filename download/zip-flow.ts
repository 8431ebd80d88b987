/** Takes a ZIP or a single file from its first request to its being saved. */
namespace Gangway.ZipFlow {
  export async function run(job: DownloadJob, restart: () => void): Promise<void> {
    await job.fetch();
    const { work, soleEntry, gaps, changes } = job;
    const working = (task: () => Promise<void>) => DownloadStates.working(work, restart, task);
    DownloadHeading.showPlan(work.plan);
    if (soleEntry?.type === "commit") {
      DownloadStates.present("Submodule", () => ZipOutcomes.onlySubmodule(job, soleEntry));
    } else if (gaps.length > 0 || changes?.shortfall) {
      const retry = async () =>
        (await work.isOutdated()) ? restart() : working(() => run(job, restart));
      const saveAnyway = () => working(() => save(job, restart));
      DownloadStates.present("Download incomplete", (signal) => {
        DownloadStates.warnBeforeLeaving(signal);
        return ZipOutcomes.incomplete(job, retry, saveAnyway);
      });
    } else {
      await save(job, restart);
    }
  }

  async function save(job: DownloadJob, restart: () => void): Promise<void> {
    const { name: ownName, blob } = await job.finish();
    const name = ArchiveNames.asSaved(ownName);
    const link = Saving.link(blob, name);
    const saveFile = () => {
      link.click();
      job.work.spool.spareForSaving();
    };
    saveFile();
    const file = { name, ownName, blob };
    DownloadStates.show(`Saved ${name}`, () => ZipOutcomes.saved(job, file, saveFile, restart));
    if (ZipOutcomes.hasRemarks(job, file)) {
      DownloadTab.comeForward();
    } else {
      // Where the page can't be told, the browser's own list of downloads shows the file.
      const { files, bytes } = job.work.progress;
      await DownloadTab.leave(`Downloaded ${Format.count(files, "file")}, ${Format.bytes(bytes)}.`);
    }
  }
}
