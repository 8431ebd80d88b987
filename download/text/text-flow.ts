/** Takes a text from its first request to its being copied or saved. */
namespace Gangway.TextFlow {
  async function run(job: TextJob, way: "copy" | "text"): Promise<void> {
    await job.fetch();
    job.work.signal.throwIfAborted();
    if (job.changes) {
      DownloadHeading.show({ ...job.work.place, commit: job.changes.commit }, true);
    }
    DownloadHeading.showPlan(job.work.plan);
    const view = new TextView(job, way);
    DownloadStates.show("As text", () => [view.element]);
    const news = await deliverIfWhole(job, view, way);
    const isDone = news && !view.needsALook;
    const isTold = isDone && (await DownloadTab.leave(news));
    // The browser shows a saved file by itself, but nothing shows a copy.
    if (!isDone || (way === "copy" && !isTold)) {
      DownloadTab.comeForward();
    }
  }

  async function deliverIfWhole(job: TextJob, view: TextView, way: "copy" | "text") {
    const notYet = (why: string) => view.refresh(Views.notice("info", why));
    if (job.gaps.length > 0 || job.changes?.shortfall) {
      return notYet("This text is incomplete, so it is neither copied nor saved yet.");
    }
    if (way === "copy" && !job.changes && !job.items.some(TextItems.isInText)) {
      return notYet("Every file is left out, so nothing is copied yet. Tick those that you want.");
    }
    try {
      return await view.deliver(way);
    } catch (error) {
      if (!ApiError.is(error, "browser")) {
        throw error;
      }
      return notYet("The text is ready. This browser copies it only when you press the button.");
    }
  }

  DownloadParts.add("text", {
    run: (work, choice, changes, way) => run(new TextJob(work, choice, changes), way),
  });
}
