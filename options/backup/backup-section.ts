/** Exports the settings to a file. An import first shows what it would change, and then asks. */
namespace Gangway.BackupSection {
  const INTRO =
    "The file has your settings, custom IDEs and bookmarks. It never has a token. " +
    "An import replaces settings and adds to your lists, and it shows you the changes first.";

  function exportFile(): void {
    const blob = new Blob([SettingsFile.write(LiveSettings.current())], {
      type: "application/json",
    });
    const link = Dom.el("a", {
      href: URL.createObjectURL(blob),
      download: "gangway-settings.json",
    });
    link.click();
    URL.revokeObjectURL(link.href);
  }

  function failureNotice(file: File, error: unknown): HTMLElement {
    const { message } = ApiError.infoOf(error);
    return Views.notice("error", `${file.name} wasn't imported. ${message}`);
  }

  /** `finish` replaces the preview with the result, or with nothing. */
  async function preview(file: File, finish: (result?: HTMLElement) => void): Promise<HTMLElement> {
    // Read one byte more than the limit, which is enough to detect a file that is too large.
    const bytes = await file.slice(0, SettingsFile.MAX_BYTES + 1).arrayBuffer();
    const { entries, unknown } = SettingsFile.read(new Uint8Array(bytes));
    const changes = SettingChanges.of(await Settings.load(), entries);
    const skipped =
      unknown.length > 0 &&
      Dom.el(
        "p",
        {},
        `This version of Gangway doesn't know these settings, and skips them: ${unknown.join(", ")}.`,
      );
    if (changes.length === 0) {
      return Views.notice("info", `${file.name} would change nothing.`, skipped);
    }

    async function store(): Promise<void> {
      try {
        await SettingsWriter.store(entries);
        finish(Views.notice("success", `Imported ${file.name}.`));
      } catch (error) {
        finish(failureNotice(file, error));
      }
    }

    const count = changes.length === 1 ? "1 change" : `${changes.length} changes`;
    return Dom.el(
      "div",
      { class: "stack" },
      Dom.el("h3", { tabindex: -1 }, `${file.name} would make ${count}`),
      Dom.el("ul", { class: "box changes", "aria-label": "Changes" }, ...changes.map(changeRow)),
      skipped,
      Views.row(
        Views.button("Import", store, "primary"),
        Views.button("Cancel", () => finish()),
      ),
    );
  }

  function changeRow({ label, before, after }: SettingChanges.Change): HTMLElement {
    const old = Dom.el(
      "span",
      { class: "gw-muted" },
      before === undefined ? "New: " : `${before} → `,
    );
    return Dom.el("li", {}, Dom.el("span", {}, label), Dom.el("span", {}, old, after));
  }

  function render(): Dom.Child[] {
    const result = Dom.el("div");
    const picker = Dom.el("input", {
      type: "file",
      accept: ".json,application/json",
      hidden: true,
    });
    const importButton = Views.button("Import settings", () => picker.click());

    function finish(notice?: HTMLElement): void {
      Dom.fill(result, notice);
      importButton.focus();
    }

    picker.addEventListener("change", async () => {
      const file = picker.files?.[0];
      const view =
        file && (await preview(file, finish).catch((error) => failureNotice(file, error)));
      picker.value = "";
      Dom.fill(result, view);
      result.querySelector("h3")?.focus();
    });
    return [
      Dom.el("p", { class: "gw-muted" }, INTRO),
      Views.row(Views.button("Export settings", exportFile), importButton, picker),
      result,
    ];
  }

  Sections.add({
    id: "backup",
    title: "Export and import",
    icon: "archive",
    order: 90,
    manualPage: "settings",
    render,
  });
}
