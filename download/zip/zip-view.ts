/**
 * Runs a `ZipJob` and shows its result.
 *
 * A complete download is saved at once. If files are missing, nothing is saved until the user
 * retries or accepts an incomplete ZIP.
 */
namespace Gangway.ZipView {
  type Action = () => void;

  interface SavedFile {
    name: string;
    ownName: string;
    blob: Blob;
  }

  const NAMES_NOTE = "Some names won't unpack correctly on Windows or macOS.";

  const NAME_PROBLEMS: Record<DiskNames.Problem["kind"], string> = {
    "same-name": "Windows or macOS sees these as the same name, and keeps only one of each set.",
    "merged-folder": "Windows or macOS sees these folders as the same, and merges them.",
    refused: "Windows doesn't allow these names. It skips or renames them.",
    trimmed: "Windows removes the dot or space at the end of these names.",
    "long-name": "These names have more than 255 characters, which neither system allows.",
    "long-path": "These paths are too long for File Explorer on Windows.",
  };

  /** More rows would only slow the page. The copied list has them all. */
  const MAX_ROWS = 500;

  export async function run(job: ZipJob, restart: () => void): Promise<void> {
    await job.fetch();
    const { session, singleEntry, missingFiles, changes } = job;
    const withProgress = (task: () => Promise<void>) =>
      DownloadView.runWithProgress(session, restart, task);
    DownloadView.showPlan(session.plan);
    if (singleEntry?.type === "commit") {
      DownloadView.showInFront("Submodule", () => onlySubmoduleView(job, singleEntry));
    } else if (missingFiles.length > 0 || changes?.truncationWarning) {
      const retry = async () =>
        (await session.isOutdated()) ? restart() : withProgress(() => run(job, restart));
      const saveAnyway = () => withProgress(() => save(job, restart));
      DownloadView.showInFront("Download incomplete", (signal) => {
        DownloadView.warnBeforeLeaving(signal);
        return incompleteView(job, retry, saveAnyway);
      });
    } else {
      await save(job, restart);
    }
  }

  async function save(job: ZipJob, restart: () => void): Promise<void> {
    const { name: ownName, blob } = await job.finish();
    const name = ArchiveNames.safeFileName(ownName);
    const link = DownloadView.saveLink(blob, name);
    const saveFile = () => {
      link.click();
      job.session.storage.keepWhileSaving();
    };
    saveFile();
    const file = { name, ownName, blob };
    DownloadView.show(`Saved ${name}`, () => savedView(job, file, saveFile, restart));
    if (hasNotes(job, file) || (await losesNamesHere(job))) {
      DownloadTab.bringToFront();
    } else {
      // If the toast can't be shown, the browser's list of downloads still shows the file.
      const { files, bytes } = job.session.progress;
      const summary = `Downloaded ${Format.count(files, "file")}, ${Format.bytes(bytes)}.`;
      await DownloadTab.finish(job.nameProblems.length > 0 ? `${summary} ${NAMES_NOTE}` : summary);
    }
  }

  /** Names that only another system loses are no reason to interrupt the user. */
  async function losesNamesHere({ nameProblems }: ZipJob): Promise<boolean> {
    if (nameProblems.length === 0) {
      return false;
    }
    const { os } = await chrome.runtime.getPlatformInfo();
    return nameProblems.some((problem) => DiskNames.affects(os, problem));
  }

  function savedView(job: ZipJob, file: SavedFile, saveAgain: Action, restart: Action) {
    const { missingFiles, changes, nameProblems } = job;
    const submodules = omittedSubmodules(job);
    const omissions = [
      missingFiles.length > 0 && describeMissing(job),
      submodules.length > 0 && Format.count(submodules.length, "submodule"),
    ].filter(Boolean);
    const without = omissions.length > 0 ? ` without ${omissions.join(" and ")}` : "";
    return [
      Views.notice(
        without || changes?.truncationWarning || nameProblems.length > 0 ? "warning" : "success",
        Dom.el("p", {}, "Saved ", Dom.el("strong", {}, file.name), `${without}.`),
        Dom.el("p", {}, describeContents(job, file)),
        ...notesOn(job, file).map((note) => Dom.el("p", {}, note)),
        nameProblems.length > 0 && Dom.el("p", {}, `${NAMES_NOTE} They are listed below.`),
        Views.row(
          submodules.length > 0 &&
            restartButton("Include submodules", {
              submodules: "1",
              commit: job.session.plan?.commit ?? null,
            }),
          Views.button("Save again", saveAgain, "gw-small"),
          canRetry(job) && Views.button("Retry", restart, "gw-small"),
        ),
      ),
      ...lists(job),
    ];
  }

  /** True if the user should see more than "Saved", such as omitted files or a changed name. */
  function hasNotes(job: ZipJob, file: SavedFile): boolean {
    const deleted = job.changes?.deletedPaths ?? [];
    return [job.missingFiles, omittedSubmodules(job), notesOn(job, file), deleted].some(
      ({ length }) => length > 0,
    );
  }

  function incompleteView(job: ZipJob, retry: Action, saveAnyway: Action): Dom.Child[] {
    const { missingFiles, singleEntry, changes } = job;
    const hasSomething = !singleEntry && job.session.progress.files > 0;
    const problem =
      missingFiles.length > 0
        ? `${describeMissing(job)} could not be downloaded, so nothing is saved yet.`
        : "Nothing is saved yet.";
    return [
      Views.notice(
        "error",
        Dom.el("p", {}, [changes?.truncationWarning, problem].filter(Boolean).join(" ")),
        Views.row(
          canRetry(job) && Views.button("Retry", retry, "gw-small primary"),
          changes?.truncationWarning &&
            restartButton("Download all files instead", { changes: null }),
          hasSomething && Views.button("Save incomplete ZIP", saveAnyway, "gw-small"),
        ),
      ),
      ...lists(job),
    ];
  }

  function canRetry({ missingFiles }: ZipJob): boolean {
    return missingFiles.some(({ isPermanent }) => !isPermanent);
  }

  function onlySubmoduleView(job: ZipJob, { path }: TreeEntry): Dom.Child[] {
    const text = `${path} is a submodule, so there is nothing to save from this repository.`;
    return [Views.notice("info", text), ...lists(job)];
  }

  export function noChangesView(changes: Changes.Result): Dom.Child[] {
    const text =
      changes.truncationWarning ?? "No file was added or changed, so there is nothing to save.";
    return [Views.notice("info", text), deletedFileList(changes.deletedPaths)];
  }

  function describeContents(
    { singleEntry, repository, session }: ZipJob,
    { blob }: SavedFile,
  ): string {
    const { files, bytes } = session.progress;
    const submodules = repository?.submodulesIncluded;
    const including = submodules ? ` with ${Format.count(submodules, "submodule")}` : "";
    const contents = `${Format.count(files, "file")}${including}, ${Format.bytes(bytes)}`;
    const size = singleEntry
      ? Format.bytes(blob.size)
      : `${contents} (${Format.bytes(blob.size)} zipped)`;
    const checked = `, ${singleEntry ? "" : "each "}checked against its checksum`;
    return `${size}${repository?.isUnverified ? "" : checked}.`;
  }

  function notesOn({ repository, singleEntry, changes }: ZipJob, file: SavedFile): string[] {
    const notes = [
      changes?.truncationWarning,
      repository?.isUnverified && unverifiedNote(repository.context.plan.place),
      file.name !== file.ownName &&
        `The browser doesn't allow the name ${file.ownName}. Rename the saved file if you need to.`,
      singleEntry?.mode === DiskNames.LINK_MODE &&
        "This is a symbolic link: the file holds the path it points to.",
    ];
    return notes.filter(Shape.text);
  }

  function unverifiedNote({ host }: Host): string {
    return (
      `This download used your ${host} sign-in, which gives no checksums. So Gangway could not ` +
      "verify the files, or that the list of files is complete. Executable bits, symbolic links " +
      "and submodules aren't kept. Add a token to get an exact copy."
    );
  }

  function lists(job: ZipJob): Dom.Child[] {
    const { missingFiles, changes, repository } = job;
    return [
      ...missingFileList(missingFiles),
      nameProblemList(job.nameProblems),
      repository && submoduleList(repository.context, omittedSubmodules(job)),
      changes && deletedFileList(changes.deletedPaths),
    ];
  }

  function describeMissing({ missingFiles }: ZipJob): string {
    const { true: submodules = [], false: files = [] } = Object.groupBy(
      missingFiles,
      ({ isSubmodule }) => String(Boolean(isSubmodule)),
    );
    const counts = [
      files.length > 0 && Format.count(files.length, "file"),
      submodules.length > 0 && Format.count(submodules.length, "submodule"),
    ];
    return counts.filter(Boolean).join(" and ");
  }

  function omittedSubmodules({ withSubmodules, session }: ZipJob): TreeEntry[] {
    const entries = withSubmodules ? [] : (session.plan?.entries ?? []);
    return entries.filter(({ type }) => type === "commit");
  }

  /** A button that starts the download again, with `values` changed in the page's query. */
  function restartButton(label: string, values: Record<string, string | null>): HTMLElement {
    const go = async () => {
      // Replacing the state removes the "Leave site?" warning, which would block this navigation.
      DownloadView.show("Download", () => []);
      location.assign(await DownloadAddress.withValues(values));
    };
    return Views.button(label, go, "gw-small primary");
  }

  /** One list for each cause. */
  function missingFileList(missingFiles: MissingFile[]): HTMLElement[] {
    const groups = [...Map.groupBy(missingFiles, ({ cause }) => cause.message).values()];
    const heading = Dom.el("h2", { class: "grow" }, "Missing files");
    const copy = Views.copyButton("Copy list", () =>
      missingFiles.map(({ path }) => path).join("\n"),
    );
    const top = Views.row(heading, copy);
    return groups.length > 0
      ? [Dom.el("section", { class: "stack" }, top, ...groups.map(listForCause))]
      : [];
  }

  /** One list for each kind of problem. */
  function nameProblemList(problems: DiskNames.Problem[]): HTMLElement | undefined {
    if (problems.length === 0) {
      return undefined;
    }
    const title = "Names that Windows or macOS can't keep";
    const lists = [...Map.groupBy(problems, ({ kind }) => kind)].map(([kind, group]) => {
      const rows = group
        .slice(0, MAX_ROWS)
        .map(({ path }) => listRow(path.endsWith("/") ? "file-directory" : "file", path));
      const cause = Dom.el("p", { class: "gw-muted" }, NAME_PROBLEMS[kind]);
      const list = listBox(NAME_PROBLEMS[kind], rows, group.length);
      return Dom.el("div", { class: "stack" }, cause, list);
    });
    const copy = Views.copyButton("Copy list", () =>
      [...new Set(problems.map(({ path }) => path))].join("\n"),
    );
    const top = Views.row(Dom.el("h2", { class: "grow" }, title), copy);
    return Dom.el("section", { class: "stack", "aria-label": title }, top, ...lists);
  }

  function deletedFileList(paths: string[]): HTMLElement | undefined {
    if (paths.length === 0) {
      return undefined;
    }
    const heading = Dom.el("h2", { class: "grow" }, "Deleted files");
    const copy = Views.copyButton("Copy list", () => paths.join("\n"));
    const rows = paths.slice(0, MAX_ROWS).map((path) => listRow("file-removed", path));
    const top = Views.row(heading, copy);
    return Dom.el("section", { class: "stack" }, top, listBox("Deleted files", rows, paths.length));
  }

  function submoduleList(parent: DownloadContext, entries: TreeEntry[]) {
    if (entries.length === 0) {
      return undefined;
    }
    const result = Dom.el("div");
    const rows = entries.map((entry) => {
      const open = async () => {
        Dom.fill(result, Views.loading(`Finding ${entry.path}…`));
        try {
          const { placeOf } = await DownloadParts.load("submodules");
          const place = await placeOf(parent, entry);
          await chrome.tabs.create({ url: await DownloadAddress.forAnother(place) });
          Dom.fill(result);
        } catch (error) {
          Dom.fill(result, Views.failure(ApiError.infoOf(error), open));
        }
      };
      const button = Views.button("Download", open, "gw-small");
      button.ariaLabel = `Download ${entry.path}`;
      const commit = Dom.el("code", { class: "gw-muted" }, entry.id.slice(0, 7));
      return listRow("file-submodule", entry.path, commit, button);
    });
    return Dom.el(
      "section",
      { class: "stack" },
      Dom.el("h2", {}, "Submodules"),
      Dom.el(
        "p",
        { class: "gw-muted" },
        "Each submodule is a separate repository. You can download it separately.",
      ),
      Dom.el("ul", { class: "box", "aria-label": "Submodules" }, ...rows),
      result,
    );
  }

  function listForCause(missingFiles: MissingFile[]): HTMLElement {
    const { cause } = missingFiles[0] as MissingFile;
    const { message, nextStep, link } = cause;
    const rows = missingFiles
      .slice(0, MAX_ROWS)
      .map(({ path, isSubmodule }) => listRow(isSubmodule ? "file-submodule" : "file", path));
    const explanation = Dom.el(
      "p",
      { class: "gw-muted" },
      `${message} ${nextStep} `,
      link && Views.link(link, `Continue on ${URL.parse(link)?.host}`),
    );
    return Dom.el(
      "div",
      { class: "stack" },
      cause.kind === "bad-token" ? Views.failure(cause) : explanation,
      listBox("Missing files", rows, missingFiles.length),
    );
  }

  function listBox(label: string, rows: HTMLElement[], total: number): HTMLElement {
    const more = total - rows.length;
    const rest =
      more > 0 && Dom.el("li", { class: "gw-muted" }, `and ${more.toLocaleString("en")} more`);
    return Dom.el("ul", { class: "box", tabindex: 0, "aria-label": label }, ...rows, rest);
  }

  function listRow(icon: IconName, path: string, ...more: Dom.Child[]): HTMLElement {
    return Dom.el(
      "li",
      { class: "row" },
      Dom.icon(icon),
      Dom.el("span", { class: "grow" }, path),
      ...more,
    );
  }
}
