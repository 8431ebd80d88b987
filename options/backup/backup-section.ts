namespace Gangway.BackupSection {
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

  async function importFile(file: File): Promise<HTMLElement> {
    try {
      // Read one byte more than the limit, which is enough to detect a file that is too large.
      const bytes = await file.slice(0, SettingsFile.MAX_BYTES + 1).arrayBuffer();
      const { entries, unknown } = SettingsFile.read(new Uint8Array(bytes));
      await SettingsWriter.store(entries);
      const skipped = unknown.length > 0 && ` Skipped as unknown: ${unknown.join(", ")}.`;
      return Views.notice("success", `Imported ${file.name}.`, skipped);
    } catch (error) {
      return Views.notice(
        "error",
        `${file.name} wasn't imported. ${ApiError.infoOf(error).message}`,
      );
    }
  }

  function render(): Dom.Child[] {
    const result = Dom.el("div");
    const picker = Dom.el("input", {
      type: "file",
      accept: ".json,application/json",
      hidden: true,
    });
    picker.addEventListener("change", async () => {
      const file = picker.files?.[0];
      Dom.fill(result, file && (await importFile(file)));
      picker.value = "";
    });
    const intro =
      "The file holds your settings, custom IDEs and bookmarks, and never a token. " +
      "Importing replaces settings and adds to your lists.";
    return [
      Dom.el("p", { class: "gw-muted" }, intro),
      Views.row(
        Views.button("Export settings", exportFile),
        Views.button("Import settings", () => picker.click()),
        picker,
      ),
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
