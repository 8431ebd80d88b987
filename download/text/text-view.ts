namespace Gangway {
  /** Shows what a text holds, and lets the user change that before copying or saving it again. */
  export class TextView {
    readonly element: HTMLElement;

    private readonly status = Dom.el("div", { class: "stack" });
    private readonly figures = Dom.el("dl", { "aria-live": "polite" });
    private readonly listArea = Dom.el("div", { class: "stack lists" });
    private lists: TextList.List[] = [];
    /** Changes are fetched one after another, and a copy waits for them. */
    private pending: Promise<void> = Promise.resolve();

    constructor(
      private readonly job: TextJob,
      primary: "copy" | "text",
    ) {
      const button = (label: string, way: "copy" | "text") =>
        Views.button(label, () => this.deliver(way), way === primary ? "primary" : "");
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

    /** Whether something was left out or is lacking. */
    get needsALook(): boolean {
      return Boolean(this.job.caveat) || !this.job.items.every(TextItems.isInText);
    }

    /** Gives what was done in words that name nothing, for the page that the user is on. */
    async deliver(way: "copy" | "text"): Promise<string> {
      await this.pending;
      const { files, tokens } = this.totals();
      const amount = `${Format.count(files, "file")} as text, about ${Format.count(tokens, "token")}`;
      const text = this.job.write();
      const name = ArchiveNames.asSaved(this.job.name);
      if (way === "copy") {
        await Copying.writeUnattended(text);
      } else {
        Saving.link(new Blob([text], { type: "text/markdown" }), name).click();
      }
      const news = `${way === "copy" ? "Copied" : "Saved"} ${amount}.`;
      this.refresh(Views.notice("success", way === "copy" ? news : `Saved ${name}: ${amount}.`));
      return news;
    }

    refresh(news?: HTMLElement): void {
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
      Dom.fill(this.status, news, ...this.warnings());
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
      const { gaps, caveat } = this.job;
      const [gap] = gaps;
      const message = `${Format.count(gaps.length, "file")} could not be had. ${gap?.cause.message}`;
      return [
        caveat && Views.notice("warning", caveat),
        gap && Views.failure({ ...gap.cause, message }, () => this.fetch()),
      ];
    }

    private listFiles(): void {
      const { items } = this.job;
      const tick = (item: Text.Item) => {
        item.isChosen = true;
        item.isIncluded = !item.isIncluded;
        this.fetch(() => {
          item.isIncluded = false;
        });
      };
      const leftOut = items.filter(({ reason }) => reason);
      const others = items.filter(({ reason }) => !reason);
      this.lists = [
        TextList.render("Left out", leftOut, tick),
        TextList.render("Files", others, tick),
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

    /** `undo` takes back the change that made this necessary, should it fail. */
    private fetch(undo?: () => void): Promise<void> {
      this.pending = this.pending.then(async () => {
        // Only a wait that is felt gets a notice, which moves the rows.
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
      return Views.notice("info", this.job.work.backoff.pause?.cause.message ?? "Fetching…");
    }
  }
}
