/** The ways in which a ZIP or a single file ends. */
namespace Gangway.ZipOutcomes {
  type Action = () => void;

  interface SavedFile {
    name: string;
    ownName: string;
    blob: Blob;
  }

  const UNCHECKED =
    "This was read with your sign-in on the site, which gives no checksums, so neither the " +
    "contents nor the list of files could be checked. Executable bits, symbolic links and " +
    "submodules aren't kept. A token gives all of that.";

  export function saved(job: DownloadJob, file: SavedFile, saveAgain: Action, restart: Action) {
    const { gaps, changes } = job;
    const submodules = submodulesLeft(job);
    const lacks = [
      gaps.length > 0 && gapsOf(job),
      submodules.length > 0 && Format.count(submodules.length, "submodule"),
    ].filter(Boolean);
    const without = lacks.length > 0 ? ` without ${lacks.join(" and ")}` : "";
    return [
      Views.notice(
        without || changes?.shortfall ? "warning" : "success",
        Dom.el("p", {}, "Saved ", Dom.el("strong", {}, file.name), `${without}.`),
        Dom.el("p", {}, contentsOf(job, file)),
        ...remarksOn(job, file).map((remark) => Dom.el("p", {}, remark)),
        Views.row(
          submodules.length > 0 &&
            again("Include submodules", { submodules: "1", commit: job.work.plan?.commit ?? null }),
          Views.button("Save again", saveAgain, "gw-small"),
          gaps.length > 0 && Views.button("Retry", restart, "gw-small"),
        ),
      ),
      ...lists(job),
    ];
  }

  /** Whether a saved download has more to say than that it was saved. */
  export function hasRemarks(job: DownloadJob, file: SavedFile): boolean {
    const deleted = job.changes?.deletedPaths ?? [];
    return [job.gaps, submodulesLeft(job), remarksOn(job, file), deleted].some(
      ({ length }) => length > 0,
    );
  }

  export function incomplete(job: DownloadJob, retry: Action, saveAnyway: Action): Dom.Child[] {
    const { gaps, soleEntry, changes } = job;
    const hasSomething = !soleEntry && job.work.progress.files > 0;
    const problem =
      gaps.length > 0
        ? `${gapsOf(job)} could not be had, so nothing is saved yet.`
        : "Nothing is saved yet.";
    return [
      Views.notice(
        "error",
        Dom.el("p", {}, [changes?.shortfall, problem].filter(Boolean).join(" ")),
        Views.row(
          gaps.length > 0 && Views.button("Retry", retry, "gw-small primary"),
          changes?.shortfall && again("Download all files instead", { changes: null }),
          hasSomething && Views.button("Save incomplete ZIP", saveAnyway, "gw-small"),
        ),
      ),
      ...lists(job),
    ];
  }

  export function onlySubmodule(job: DownloadJob, { path }: TreeEntry): Dom.Child[] {
    const text = `${path} is a submodule, so there is nothing to save from this repository.`;
    return [Views.notice("info", text), ...lists(job)];
  }

  export function nothingChanged(changes: Changes.Result): Dom.Child[] {
    const text = changes.shortfall ?? "No file was added or changed, so there is nothing to save.";
    return [Views.notice("info", text), GapLists.deleted(changes.deletedPaths)];
  }

  function contentsOf({ soleEntry, checkout, work }: DownloadJob, { blob }: SavedFile): string {
    const { files, bytes } = work.progress;
    const submodules = checkout?.submodulesIncluded;
    const including = submodules ? ` with ${Format.count(submodules, "submodule")}` : "";
    const contents = `${Format.count(files, "file")}${including}, ${Format.bytes(bytes)}`;
    const size = soleEntry
      ? Format.bytes(blob.size)
      : `${contents} (${Format.bytes(blob.size)} zipped)`;
    const checked = `, ${soleEntry ? "" : "each "}checked against its checksum`;
    return `${size}${checkout?.isUnchecked ? "" : checked}.`;
  }

  function remarksOn({ checkout, soleEntry, changes }: DownloadJob, file: SavedFile): string[] {
    const remarks = [
      changes?.shortfall,
      checkout?.isUnchecked && UNCHECKED,
      file.name !== file.ownName &&
        `Browsers don't save the name ${file.ownName}, so rename it if you need to.`,
      soleEntry?.mode === "120000" &&
        "This is a symbolic link: the file holds the path it points to.",
    ];
    return remarks.filter(Shape.text);
  }

  function lists(job: DownloadJob): Dom.Child[] {
    const { gaps, changes, checkout } = job;
    return [
      ...GapLists.files(gaps),
      checkout && GapLists.submodules(checkout.context, submodulesLeft(job)),
      changes && GapLists.deleted(changes.deletedPaths),
    ];
  }

  function gapsOf({ gaps }: DownloadJob): string {
    const { true: submodules = [], false: files = [] } = Object.groupBy(gaps, ({ isSubmodule }) =>
      String(Boolean(isSubmodule)),
    );
    const counts = [
      files.length > 0 && Format.count(files.length, "file"),
      submodules.length > 0 && Format.count(submodules.length, "submodule"),
    ];
    return counts.filter(Boolean).join(" and ");
  }

  function submodulesLeft({ withSubmodules, work }: DownloadJob): TreeEntry[] {
    const entries = withSubmodules ? [] : (work.plan?.entries ?? []);
    return entries.filter(({ type }) => type === "commit");
  }

  /** Runs the download anew, with `values` changed in its address. */
  function again(label: string, values: Record<string, string | null>): HTMLElement {
    const go = async () => {
      // Leaving is what the user asked for, so the warning about it must go first.
      DownloadStates.show("Download", () => []);
      location.assign(await DownloadAddress.changed(values));
    };
    return Views.button(label, go, "gw-small primary");
  }
}
