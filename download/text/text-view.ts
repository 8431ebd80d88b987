/**
 * Runs a `TextJob` and shows its result.
 *
 * A complete text is copied or saved at once, before its tokens are counted. The page then lists
 * what is in it, and the user can change the selection and copy or save again.
 */
namespace Gangway.TextView {
  type Mode = "copy" | "text";

  /** A notice about fetching moves the rows, so it appears only after a noticeable wait. */
  const FETCH_NOTICE_MS = 500;

  async function run(job: TextJob, mode: Mode): Promise<void> {
    await job.list();
    await job.fetch();
    job.session.signal.throwIfAborted();
    if (job.changes) {
      DownloadView.showHeading({ ...job.session.place, commit: job.changes.commit }, true);
    } else {
      DownloadView.showPlan(job.session.plan);
    }
    const view = new View(job, mode);
    DownloadView.show("As text", () => [view.element]);
    const message = await exportIfComplete(job, view, mode);
    const counted = view.counter.recount();
    const isDone = message && !view.hasOmissions;
    const wasNotified = isDone && (await DownloadTab.finish(`${message}.`));
    // The browser shows that a file was saved, but nothing else shows that text was copied.
    if (!isDone || (mode === "copy" && !wasNotified)) {
      DownloadTab.bringToFront();
    }
    await counted;
    // The user asked for parts earlier, and only this page has them.
    if ((view.counter.parts?.length ?? 0) > 1) {
      DownloadTab.bringToFront();
    } else if (wasNotified && view.counter.total) {
      const tokens = Format.count(view.counter.total, "token");
      await DownloadTab.notifyUserTab(`${message}, about ${tokens}.`, true);
    }
  }

  async function exportIfComplete(job: TextJob, view: View, mode: Mode) {
    const notYet = (why: string) => view.say(Views.notice("info", why));
    if (!view.canExport) {
      return undefined;
    }
    if (job.missingFiles.length > 0 || job.changes?.truncationWarning) {
      return notYet("This text is incomplete, so it has not been copied or saved yet.");
    }
    if (job.unreadRules.length > 0) {
      return notYet("Nothing is copied or saved yet. Check the list of files first.");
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
    readonly counter: TokenCounter;

    private readonly status = Dom.el("div", { class: "stack" });
    private readonly warnings = Dom.el("div", { class: "stack" });
    private readonly figures = Dom.el("dl", { "aria-live": "polite" });
    private readonly sources = Dom.el("p", { class: "gw-muted small" });
    private readonly resetButton = Views.button("Reset choices", () => this.reset(), "gw-small");
    private readonly exportButtons: HTMLElement[];
    private readonly secrets: SecretList;
    private readonly patterns: ReturnType<typeof TextOptions.patterns>;
    private readonly controls: TextOptions.Control[];
    /** Fetches run one after another, and copying waits for them. */
    private pending: Promise<void> = Promise.resolve();
    private fetchError?: Api.ErrorInfo;
    private hasExported = false;
    private warningsShown = "";

    constructor(
      private readonly job: TextJob,
      primary: Mode,
    ) {
      const { selection } = job;
      const onChange = () => this.applyChoices();
      const button = (label: string, mode: Mode) =>
        Views.button(label, () => this.exportText(mode), mode === primary ? "primary" : "");
      this.counter = new TokenCounter(job, () => this.refresh());
      this.exportButtons = [button("Copy as text", "copy"), button("Save as text", "text")];
      this.secrets = new SecretList(job, onChange);
      this.patterns = TextOptions.patterns(selection, onChange);
      const tree = new TextTree(job, onChange);
      const parts = TextOptions.parts(
        selection,
        this.counter,
        () => this.applyChoices(false),
        (mode, part) => this.exportPart(mode, part),
      );
      this.controls = [this.secrets, this.patterns, parts, tree];

      const note = `Tokens are counted in this browser with OpenAI's ${TextWorker.TOKENIZER} tokenizer. Other models count differently. The total includes the text's headings and its list of files.`;
      const card = Dom.el(
        "div",
        { class: "card stack" },
        this.figures,
        Views.row(...this.exportButtons, job.changes && this.wholeFilesSwitch()),
        parts.element,
        Dom.el("p", { class: "gw-muted small" }, note),
      );
      const files = Dom.el(
        "section",
        { class: "stack" },
        Views.row(Dom.el("h2", { class: "grow" }, "Files"), this.resetButton),
        this.sources,
        this.patterns.element,
        tree.element,
      );
      const areas = [this.status, this.warnings, this.secrets.element, card, files];
      this.element = Dom.el("div", { class: "stack text-view" }, ...areas);
      this.refresh();
    }

    /** True if anything is left out, replaced or missing, or the text has a warning. */
    get hasOmissions(): boolean {
      const isWhole = (item: TextItems.Item) =>
        TextItems.isInText(item) && item.content.omissions.length === 0;
      return Boolean(this.job.warning) || !this.secrets.isEmpty || !this.job.items.every(isWhole);
    }

    get canExport(): boolean {
      const { files, isOverLimit } = this.job.size;
      return !isOverLimit && (files > 0 || Boolean(this.job.changes));
    }

    /**
     * Copies or saves the text. Returns a message for the user's page, which names no repository or
     * file because the site's scripts can read it.
     */
    async exportText(mode: Mode): Promise<string | undefined> {
      this.patterns.flush();
      await this.pending;
      if (!this.canExport) {
        return undefined;
      }
      const paths = new Set(this.job.items.filter(TextItems.isInText).map(({ path }) => path));
      const amount = `${Format.count(paths.size, "file")} as text`;
      await this.deliver(mode, this.job.sections(), this.job.name, amount);
      return `${mode === "copy" ? "Copied" : "Saved"} ${amount}`;
    }

    say(message?: HTMLElement): undefined {
      Dom.fill(this.status, message);
    }

    private async exportPart(mode: Mode, part: TextDocument.Part): Promise<void> {
      const { parts = [] } = this.counter;
      const number = String(parts.indexOf(part) + 1);
      const name = `${this.job.name}-part-${number.padStart(String(parts.length).length, "0")}`;
      await this.deliver(mode, part.sections, name, `part ${number} of ${parts.length}`);
    }

    private async deliver(
      mode: Mode,
      sections: TextDocument.Section[],
      name: string,
      what: string,
    ) {
      const text = TextDocument.toMarkdown(sections);
      if (mode === "copy") {
        await Copying.writeUnattended(text);
        this.say(Views.notice("success", `Copied ${what}.`));
      } else {
        const fileName = ArchiveNames.safeFileName(`${name}.md`);
        DownloadView.saveLink(new Blob([text], { type: "text/markdown" }), fileName).click();
        this.say(Views.notice("success", `Saved ${fileName}: ${what}.`));
      }
      this.hasExported = true;
    }

    private reset(): void {
      this.job.selection.reset(this.job.items);
      this.applyChoices();
    }

    /** Shows the user's change at once, and then fetches and counts what it added. */
    private applyChoices(changesText = true): void {
      const { selection, items, session } = this.job;
      selection.apply(items);
      Toast.attempt(() => selection.save(session.place));
      if (changesText) {
        this.sayChanged();
      }
      this.fetch();
    }

    private sayChanged(): void {
      const again = "The text has changed. Copy or save it again.";
      this.say(this.hasExported ? Views.notice("info", again) : undefined);
    }

    private fetch(first?: () => Promise<void>): void {
      this.counter.invalidate();
      this.refresh();
      const fetched = this.pending.then(async () => {
        const before = [...this.status.children];
        let notice: HTMLElement | undefined;
        const timer = setInterval(() => {
          notice = this.waitingNotice();
          this.say(notice);
        }, FETCH_NOTICE_MS);
        try {
          await first?.();
          await this.job.fetch();
          this.fetchError = undefined;
        } catch (error) {
          this.fetchError = ApiError.infoOf(error);
        }
        clearInterval(timer);
        if (notice?.isConnected) {
          Dom.fill(this.status, ...before);
        }
        if (this.pending === fetched) {
          this.counter.recount();
          this.refresh();
        }
      });
      this.pending = fetched;
    }

    private waitingNotice(): HTMLElement {
      const { backoff, progress } = this.job.session;
      const count = `${progress.files.toLocaleString("en")} of ${Format.count(progress.totalFiles, "file")}`;
      return Views.notice("info", backoff.pause?.cause.message ?? `Downloading… ${count}`);
    }

    private refresh(): void {
      for (const control of this.controls) {
        control.refresh();
      }
      for (const button of this.exportButtons) {
        button.ariaDisabled = String(!this.canExport);
      }
      this.showFigures();
      this.showSources();
      this.showWarnings();
    }

    private showFigures(): void {
      const { files, bytes, isOverLimit } = this.job.size;
      const { total, hasFailed } = this.counter;
      const loaded = this.job.items.filter(TextItems.isInText);
      const lines = loaded.reduce((sum, { content }) => sum + content.lines, 0);
      const uncounted = isOverLimit ? "–" : hasFailed ? "Could not be counted" : "Counting…";
      const values = {
        Files: files.toLocaleString("en"),
        Lines: isOverLimit ? "–" : lines.toLocaleString("en"),
        Tokens: total?.toLocaleString("en") ?? uncounted,
        Size: Format.bytes(bytes),
      };
      // It is a live region, so it is written only when a figure changes.
      if (this.figures.textContent !== Object.entries(values).flat().join("")) {
        const terms = Object.entries(values).map(([label, value]) =>
          Dom.el("div", {}, Dom.el("dt", {}, label), Dom.el("dd", {}, value)),
        );
        Dom.fill(this.figures, ...terms);
      }
    }

    /** Says which rules and remembered choices apply to the list. */
    private showSources(): void {
      const { items, selection } = this.job;
      const counts = new Map<string, number>();
      for (const { ruleSource, reason, leftOutBecause } of items) {
        if (ruleSource && leftOutBecause === reason) {
          counts.set(ruleSource, (counts.get(ruleSource) ?? 0) + 1);
        }
      }
      const sentences = [...counts].map(
        ([name, count]) => `The repository's ${name} leaves out ${Format.count(count, "file")}.`,
      );
      const choices = selection.hasChoices
        ? `Your ${this.job.changes ? "patterns" : "choices"} are remembered for this repository.`
        : "Untick what you don't need. The largest files are listed first.";
      this.sources.textContent = [choices, ...sentences].join(" ");
      this.resetButton.style.visibility = selection.hasChoices ? "" : "hidden";
    }

    private showWarnings(): void {
      const { missingFiles, warning, unreadRules } = this.job;
      const [missing] = missingFiles;
      const count = Format.count(missingFiles.length, "file");
      const failure =
        this.fetchError ??
        (missing && {
          ...missing.cause,
          message: `${count} could not be downloaded. ${missing.cause.message}`,
        });
      this.job.session.needsNewToken = failure?.kind === "bad-token";
      const unread =
        unreadRules.length > 0 &&
        `These rule files could not be read, so they aren't applied: ${unreadRules.slice(0, 5).join(", ")}.`;
      const texts = [this.whyBlocked(), warning, unread];
      const shown = JSON.stringify([texts, failure?.message]);
      if (shown !== this.warningsShown) {
        this.warningsShown = shown;
        Dom.fill(
          this.warnings,
          ...texts.map((text) => text && Views.notice("warning", text)),
          failure && Views.failure(failure, () => this.fetch()),
        );
      }
    }

    private whyBlocked(): string | undefined {
      const { files, bytes, isOverLimit } = this.job.size;
      if (isOverLimit) {
        const { MAX_FILES, MAX_BYTES } = TextFetcher;
        const size = files > MAX_FILES ? Format.count(files, "file") : Format.bytes(bytes);
        const limit = `${Format.count(MAX_FILES, "file")} and ${Format.bytes(MAX_BYTES)}`;
        return `The selection is too large: ${size}. A text is limited to ${limit}. Untick some folders or files below, or add patterns.`;
      }
      if (this.canExport) {
        return undefined;
      }
      const [only, second] = this.job.items;
      return only && !second && TextItems.canBeIncluded(only)
        ? `This file is left out: ${only.leftOutBecause}. Tick it to include it anyway.`
        : "Every file is left out. Tick the files that you want.";
    }

    private wholeFilesSwitch(): HTMLElement {
      const list = async () => {
        this.job.hasWholeFiles = box.checked;
        await this.job.list().catch((error) => {
          box.checked = false;
          this.job.hasWholeFiles = false;
          throw error;
        });
      };
      const onchange = () => {
        this.sayChanged();
        this.fetch(list);
      };
      const box = Dom.el("input", { type: "checkbox", onchange });
      return Dom.el("label", {}, box, "Also include the full files");
    }
  }

  DownloadParts.add("text", {
    async run(session, choice, changes, mode) {
      const selection = await TextSelection.load(session.place, Boolean(changes));
      await run(new TextJob(session, selection, choice, changes), mode);
    },
  });
}
