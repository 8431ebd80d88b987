/**
 * Runs a `TextJob` and shows its result.
 *
 * A complete text is copied or saved at once. The page then lists what is in it, and the user can
 * change the selection and copy or save again.
 */
namespace Gangway.TextView {
  async function run(job: TextJob, mode: "copy" | "text"): Promise<void> {
    await job.fetch();
    job.session.signal.throwIfAborted();
    if (job.changes) {
      DownloadView.showHeading({ ...job.session.place, commit: job.changes.commit }, true);
    }
    DownloadView.showPlan(job.session.plan);
    const view = new View(job, mode);
    DownloadView.show("As text", () => [view.element]);
    const message = await exportIfComplete(job, view, mode);
    const isDone = message && !view.hasOmissions;
    const wasNotified = isDone && (await DownloadTab.finish(message));
    // The browser shows that a file was saved, but nothing else shows that text was copied.
    if (!isDone || (mode === "copy" && !wasNotified)) {
      DownloadTab.bringToFront();
    }
  }

  async function exportIfComplete(job: TextJob, view: View, mode: "copy" | "text") {
    const notYet = (why: string) => view.refresh(Views.notice("info", why));
    if (job.missingFiles.length > 0 || job.changes?.truncationWarning) {
      return notYet("This text is incomplete, so it is neither copied nor saved yet.");
    }
    if (mode === "copy" && !job.changes && !job.items.some(TextItems.isInText)) {
      return notYet("Every file is left out, so nothing is copied yet. Tick those that you want.");
    }
    try {
      return await view.exportText(mode);
    } catch (error) {
      if (!ApiError.is(error, "browser")) {
        throw error;
      }
      return notYet("The text is ready. This browser copies it only when you press the button.");
    }
  }

  /** Shows what a text holds, and lets the user change that before copying or saving it again. */
  class View {
    readonly element: HTMLElement;

    private readonly status = Dom.el("div", { class: "stack" });
    private readonly figures = Dom.el("dl", { "aria-live": "polite" });
    private readonly listArea = Dom.el("div", { class: "stack lists" });
    private lists: TextList.List[] = [];
    /** Fetches run one after another, and copying waits for them. */
    private pending: Promise<void> = Promise.resolve();

    constructor(
      private readonly job: TextJob,
      primary: "copy" | "text",
    ) {
      const button = (label: string, mode: "copy" | "text") =>
        Views.button(label, () => this.exportText(mode), mode === primary ? "primary" : "");
      const actions = Views.row(
        button("Copy as text", "copy"),
        button("Save as text", "text"),
        job.changes && this.wholeFilesSwitch(),
      );
      const note = "Tokens are an estimate. Nothing leaves this browser.";
      const card = Dom.el(
        "div",
        { class: "card stack" },
        this.figures,
        actions,
        Dom.el("p", { class: "gw-muted small" }, note),
      );
      this.element = Dom.el("div", { class: "stack lists" }, this.status, card, this.listArea);
      this.listFiles();
      this.refresh();
    }

    /** True if any file is left out or missing, or the text has a warning. */
    get hasOmissions(): boolean {
      return Boolean(this.job.warning) || !this.job.items.every(TextItems.isInText);
    }

    /**
     * Copies or saves the text. Returns a message for the user's page, which names no repository or
     * file because the site's scripts can read it.
     */
    async exportText(mode: "copy" | "text"): Promise<string> {
      await this.pending;
      const { files, tokens } = this.totals();
      const amount = `${Format.count(files, "file")} as text, about ${Format.count(tokens, "token")}`;
      const text = this.job.write();
      const name = ArchiveNames.safeFileName(this.job.name);
      if (mode === "copy") {
        await Copying.writeUnattended(text);
      } else {
        DownloadView.saveLink(new Blob([text], { type: "text/markdown" }), name).click();
      }
      const message = `${mode === "copy" ? "Copied" : "Saved"} ${amount}.`;
      this.refresh(
        Views.notice("success", mode === "copy" ? message : `Saved ${name}: ${amount}.`),
      );
      return message;
    }

    refresh(message?: HTMLElement): void {
      const { files, lines, tokens, bytes } = this.totals();
      const values = {
        Files: files.toLocaleString("en"),
        Lines: lines.toLocaleString("en"),
        Tokens: tokens.toLocaleString("en"),
        Size: Format.bytes(bytes),
      };
      const terms = Object.entries(values).map(([label, value]) =>
        Dom.el("div", {}, Dom.el("dt", {}, label), Dom.el("dd", {}, value)),
      );
      Dom.fill(this.figures, ...terms);
      Dom.fill(this.status, message, ...this.warnings());
      for (const list of this.lists) {
        list.refresh();
      }
    }

    private totals() {
      const included = this.job.items.filter(TextItems.isInText);
      const lines = included.reduce((total, { content }) => total + content.lines, 0);
      const { size: bytes } = new Blob([this.job.write()]);
      const files = new Set(included.map(({ path }) => path)).size;
      return { files, lines, bytes, tokens: TextDocument.tokensIn(bytes) };
    }

    private warnings(): Dom.Child[] {
      const { missingFiles, warning } = this.job;
      const [missing] = missingFiles;
      const message = `${Format.count(missingFiles.length, "file")} could not be had. ${missing?.cause.message}`;
      return [
        warning && Views.notice("warning", warning),
        missing && Views.failure({ ...missing.cause, message }, () => this.fetch()),
      ];
    }

    private listFiles(): void {
      const { items } = this.job;
      const toggle = (item: TextItems.Item) => {
        item.isSetByUser = true;
        item.isIncluded = !item.isIncluded;
        this.fetch(() => {
          item.isIncluded = false;
        });
      };
      const leftOut = items.filter(({ reason }) => reason);
      const others = items.filter(({ reason }) => !reason);
      this.lists = [
        TextList.render("Left out", leftOut, toggle),
        TextList.render("Files", others, toggle),
      ];
      Dom.fill(this.listArea, ...this.lists.map(({ element }) => element));
    }

    private wholeFilesSwitch(): HTMLElement {
      const set = (isOn: boolean) => {
        box.checked = isOn;
        this.job.hasWholeFiles = isOn;
      };
      const onchange = async () => {
        set(box.checked);
        await this.fetch(() => set(false));
        this.listFiles();
      };
      const box = Dom.el("input", { type: "checkbox", onchange });
      return Dom.el("label", { class: "row" }, box, "Include the changed files whole");
    }

    /** If the fetch fails, `undo` reverts the user's change that caused it. */
    private fetch(undo?: () => void): Promise<void> {
      this.pending = this.pending.then(async () => {
        // The notice moves the rows, so it appears only after a noticeable wait.
        const timer = setTimeout(() => this.refresh(this.waitingNotice()), 500);
        try {
          await this.job.fetch();
          this.refresh();
        } catch (error) {
          undo?.();
          this.refresh(Views.failure(ApiError.infoOf(error)));
        } finally {
          clearTimeout(timer);
        }
      });
      return this.pending;
    }

    private waitingNotice(): HTMLElement {
      return Views.notice("info", this.job.session.backoff.pause?.cause.message ?? "Fetching…");
    }
  }

  DownloadParts.add("text", {
    run: (session, choice, changes, mode) => run(new TextJob(session, choice, changes), mode),
  });
}
