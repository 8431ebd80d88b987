/** The bar above a file list: the folder's total size on the left, and Download on the right. */
namespace Gangway.ListBar {
  function sizeControls(state: FolderState, signal: AbortSignal): HTMLElement[] {
    const measure = () => state.measure("asked");
    const onClick = () => (state.answer?.report ? state.openSizeMap() : measure());
    const openAccounts = () => {
      const { kind, accountId, host } = state.error ?? {};
      const replaceToken = kind === "bad-token" ? (accountId ?? host) : undefined;
      return Messages.send("options.open", { section: "accounts", replaceToken });
    };
    const label = Dom.el("span");
    // The same button serves every state, so that it keeps the focus.
    const total = Features.button({ class: "gw-link" }, onClick, Dom.icon("file-directory"), label);
    const note = Dom.el("span", { role: "status" });
    const accounts = Features.button({ class: "gw-link" }, openAccounts, "Accounts");
    const link = Dom.el("a", { class: "gw-link", target: "_blank" }, "Continue");
    link.addEventListener("click", (event) => event.isTrusted || event.preventDefault());
    const countMore = Features.button({ class: "gw-link" }, measure, "Count more");
    const useSiteSignIn = async () => {
      await Messages.send("accounts.useSiteSignIn", { host: Places.server(state.place) });
      await measure();
    };
    const siteSignIn = Features.button(
      { class: "gw-link" },
      useSiteSignIn,
      `Use my ${state.place.host} sign-in`,
    );
    const notes = Dom.el("div", { class: "gw-notes" }, note, accounts, siteSignIn, link, countMore);

    state.watch(() => {
      const { answer, error, isLoading } = state;
      const report = answer?.report;
      const idle = isLoading ? "Measuring…" : "Show sizes";
      label.textContent = report ? `This folder: ${FolderSizes.shortLabel(report)}` : idle;
      total.title = report ? `Size map: ${FolderSizes.longLabel(report, "folder")}` : "";
      note.textContent = error ? `${error.message} ${error.nextStep}` : notesOn(answer);
      note.title = note.textContent;
      notes.classList.toggle("gw-failed", Boolean(error));
      siteSignIn.hidden = !error?.offersSiteSignIn;
      accounts.hidden = !error?.isAboutAccount && siteSignIn.hidden;
      accounts.textContent = accountsLabel(error);
      link.href = error?.link ?? "";
      link.hidden = !error?.link;
      countMore.hidden = isLoading || !report || answer.next === "nothing";
    }, signal);
    return [total, notes];
  }

  function accountsLabel(error?: Api.ErrorInfo): string {
    if (error?.kind === "bad-token") {
      return "Replace token";
    }
    return error?.offersSiteSignIn || error?.kind === "not-found" ? "Add an account" : "Accounts";
  }

  function notesOn(answer?: Sizes.Answer): string {
    const notes = answer?.report ? FolderSizes.notes(answer.report) : [];
    const pause = answer?.isSavingQuota ? ["Paused to save API requests"] : [];
    return [...pause, ...notes].join(" · ");
  }

  /** While downloads are turned off, the main button is Copy as text. */
  function downloadControls(state: FolderState, settings: Settings.Values, signal: AbortSignal) {
    const mode = settings.featureDownloads ? undefined : DownloadModes.COPY_AS_TEXT;
    const status = Dom.el("span", { role: "status" });
    const label = Dom.el("span", { class: "gw-label" });
    const button = Features.button(
      { class: "gw-button gw-small" },
      () => PageDownloads.ofFolder(state, mode),
      Dom.icon(mode?.icon ?? "download"),
      label,
    );
    state.watch(() => {
      const { isEmpty } = state.selection;
      const whole = state.place.path ? "folder" : "repository";
      status.textContent = isEmpty ? "" : describeSelection(state);
      label.textContent = mode?.title ?? `Download ${isEmpty ? whole : "selected"}`;
      button.ariaLabel = label.textContent;
      button.title = label.textContent;
    }, signal);
    const control = Dom.el("div", { class: "gw-download" }, status, button);
    if (settings.featureAsText) {
      const text = PageDownloads.textMenu((chosen) => PageDownloads.ofFolder(state, chosen));
      control.append(text.button, text.menu);
    }
    return control;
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
    const listedUnsized = listed.reduce((sum, entry) => sum + (entry?.lfs?.unsizedFiles ?? 0), 0);
    const hasOtherUnsized = (report.lfs?.unsizedFiles ?? 0) > listedUnsized;
    const isListedPartial = listed.some((entry) => !entry || FolderSizes.isLowerBound(entry));
    const total = isAll
      ? { bytes: report.bytes - listedBytes, isPartial: report.isPartial || hasOtherUnsized }
      : { bytes: listedBytes, isPartial: isListedPartial };
    return `${count} · ${FolderSizes.shortLabel(total)}`;
  }

  function isWanted(settings?: Settings.Values): boolean {
    return Boolean(
      settings && (FolderState.showsSizes(settings) || FolderState.showsCheckboxes(settings)),
    );
  }

  function listingOf(page: Page | null): FileList.Listing | undefined {
    return page && isWanted(page.settings) ? FileList.of(page) : undefined;
  }

  Features.add({
    name: "file-list",
    views: ["home", "tree"],
    anchors(page) {
      const table = listingOf(page)?.table;
      return table ? [table.closest(page.site.fileListBox) ?? table] : [];
    },
    keys(page) {
      const { showDownloadControls, featureDownloads, featureAsText } = page.settings;
      return [listingOf(page)?.state, showDownloadControls, featureDownloads, featureAsText];
    },
    mount(box, page, signal) {
      const hasCheckboxes = FolderState.showsCheckboxes(page.settings);
      const { pathname } = location;
      const state = listingOf(page)?.state;
      if (!state) {
        return [];
      }
      const bar = Dom.el(
        "div",
        { class: "gw gw-bar", role: "group", "aria-label": "Sizes and downloads" },
        hasCheckboxes && FileList.selectAllCheckbox(state, signal),
        ...(FolderState.showsSizes(page.settings) ? sizeControls(state, signal) : []),
        hasCheckboxes && downloadControls(state, page.settings, signal),
      );
      box.before(bar);
      signal.addEventListener("abort", () => {
        // This also stops the requests for sizes if the user has turned everything here off.
        if (location.pathname !== pathname || !isWanted(Tab.settings.value)) {
          state.leave();
        }
      });
      return [bar];
    },
  });

  Commands.add({
    id: "space",
    title: "Size map",
    isAvailable: (page) =>
      Boolean(page && FolderState.showsSizes(page.settings) && listingOf(page)),
    run: (page) => listingOf(page)?.state.openSizeMap(),
  });
}
