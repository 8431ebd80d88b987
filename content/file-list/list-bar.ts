/** The line above a file list: totals on the left, the download on the right. */
namespace Gangway.ListBar {
  function totals(state: FolderState, signal: AbortSignal): HTMLElement[] {
    const measure = () => state.measure("asked");
    const act = () => (state.answer?.report ? state.openSpace() : measure());
    const mend = () => Messages.send("options.open", { section: "accounts" });
    const label = Dom.el("span");
    // One button for every state, so that it keeps the focus.
    const main = Guarded.button({ class: "gw-link" }, act, Dom.icon("file-directory"), label);
    const note = Dom.el("span", { role: "status" });
    const accounts = Guarded.button({ class: "gw-link" }, mend, "Accounts");
    const link = Dom.el("a", { class: "gw-link", target: "_blank" }, "Continue");
    link.addEventListener("click", (event) => event.isTrusted || event.preventDefault());
    const more = Guarded.button({ class: "gw-link" }, measure, "Count more");
    const useSite = async () => {
      await Messages.send("accounts.useSiteSignIn", { host: Places.server(state.place) });
      await measure();
    };
    const site = Guarded.button({ class: "gw-link" }, useSite, "Use my sign-in on this site");
    const notes = Dom.el("div", { class: "gw-notes" }, note, accounts, site, link, more);

    state.watch(() => {
      const { answer, failure, isLoading } = state;
      const report = answer?.report;
      const idle = isLoading ? "Measuring…" : "Show sizes";
      label.textContent = report ? `This folder: ${FolderSizes.shortLabel(report)}` : idle;
      main.title = report ? `What takes the space: ${FolderSizes.longLabel(report, "folder")}` : "";
      note.textContent = failure ? `${failure.message} ${failure.nextStep}` : notesOn(answer);
      note.title = note.textContent;
      notes.classList.toggle("gw-failed", Boolean(failure));
      site.hidden = !failure?.offersSiteSignIn;
      accounts.hidden = !failure?.isAboutAccount && site.hidden;
      accounts.textContent = site.hidden ? "Accounts" : "Add an account";
      link.href = failure?.link ?? "";
      link.hidden = !failure?.link;
      more.hidden = isLoading || !report || answer.next === "nothing";
    }, signal);
    return [main, notes];
  }

  function notesOn(answer?: Sizes.Answer): string {
    const notes = answer?.report ? FolderSizes.notes(answer.report) : [];
    const pause = answer?.isSavingQuota ? ["Paused near the rate limit"] : [];
    return [...pause, ...notes].join(" · ");
  }

  function download(state: FolderState, signal: AbortSignal): HTMLElement {
    const status = Dom.el("span", { role: "status" });
    const label = Dom.el("span", { class: "gw-label" });
    const act = () => PageDownloads.ofFolder(state);
    const button = Guarded.button(
      { class: "gw-button gw-small" },
      act,
      Dom.icon("download"),
      label,
    );
    state.watch(() => {
      const { isEmpty } = state.selection;
      const whole = state.place.path ? "folder" : "repository";
      status.textContent = isEmpty ? "" : describeSelection(state);
      label.textContent = `Download ${isEmpty ? whole : "selected"}`;
      button.ariaLabel = label.textContent;
      button.title = label.textContent;
    }, signal);
    const ways = PageDownloads.otherWays((way) => PageDownloads.ofFolder(state, way));
    return Dom.el("div", { class: "gw-download" }, status, button, ways.button, ways.menu);
  }

  function describeSelection(state: FolderState): string {
    const { isAll, exceptions } = state.selection;
    const report = state.answer?.report;
    const listed = [...exceptions].map((path) => state.entryAt(path));
    const allBut = exceptions.size > 0 ? `All but ${exceptions.size}` : "All";
    const count = `${isAll ? allBut : exceptions.size} selected`;
    if (!report) {
      return count;
    }
    const listedBytes = listed.reduce((sum, entry) => sum + (entry?.bytes ?? 0), 0);
    const total = isAll
      ? { bytes: report.bytes - listedBytes, isPartial: report.isPartial }
      : { bytes: listedBytes, isPartial: listed.some((entry) => entry?.isPartial ?? true) };
    return `${count} · ${FolderSizes.shortLabel(total)}`;
  }

  function listingOf(page: Page | null): FileList.Listing | undefined {
    const isWanted = page && (page.settings.sizes !== "off" || page.settings.showDownloadControls);
    return isWanted ? FileList.of(page) : undefined;
  }

  Features.add({
    name: "file-list",
    views: ["home", "tree"],
    anchors(page) {
      const table = listingOf(page)?.table;
      return table ? [table.closest(page.site.fileListBox) ?? table] : [];
    },
    keys(page) {
      const { sizes, showDownloadControls } = page.settings;
      return [listingOf(page)?.state, sizes, showDownloadControls];
    },
    mount(box, page, signal) {
      const { sizes, showDownloadControls } = page.settings;
      const { pathname } = location;
      const state = listingOf(page)?.state;
      if (!state) {
        return [];
      }
      const bar = Dom.el(
        "div",
        { class: "gw gw-bar", role: "group", "aria-label": "Sizes and downloads" },
        showDownloadControls && RowTicks.selectAll(state, signal),
        ...(sizes === "off" ? [] : totals(state, signal)),
        showDownloadControls && download(state, signal),
      );
      box.before(bar);
      signal.addEventListener("abort", () => location.pathname !== pathname && state.leave());
      return [bar];
    },
  });

  Commands.add({
    id: "space",
    title: "What takes the space",
    isAvailable: (page) => page?.settings.sizes !== "off" && listingOf(page) !== undefined,
    run: (page) => listingOf(page)?.state.openSpace(),
  });
}
