/** The ways in which a download ends. */
namespace Gangway.DownloadOutcomes {
  type Action = () => void;

  const UNCHECKED =
    "This was read with your sign-in on the site, which gives no checksums, so neither the " +
    "contents nor the list of files could be checked. Executable bits, symbolic links and " +
    "submodules aren't kept. A token gives all of that.";

  export function saved(
    job: DownloadJob,
    file: { name: string; ownName: string; blob: Blob },
    saveAgain: Action,
    restart: Action,
  ): Dom.Child[] {
    const { plan, gaps, soleEntry, progress } = job;
    const submodules = plan?.entries.filter(({ type }) => type === "commit") ?? [];
    const lacks = [
      gaps.length > 0 && count(gaps.length, "file"),
      submodules.length > 0 && count(submodules.length, "submodule"),
    ].filter(Boolean);
    const without = lacks.length > 0 ? ` without ${lacks.join(" and ")}` : "";
    const contents = `${count(progress.files, "file")}, ${Bytes.format(progress.bytes)}`;
    const size = soleEntry
      ? Bytes.format(file.blob.size)
      : `${contents} (${Bytes.format(file.blob.size)} zipped)`;
    const checked = `, ${soleEntry ? "" : "each "}checked against its checksum`;
    const details = `${size}${plan?.isUnchecked ? "" : checked}.`;
    const isLink = soleEntry?.mode === "120000";
    return [
      Views.notice(
        without ? "warning" : "success",
        Dom.el("p", {}, "Saved ", Dom.el("strong", {}, file.name), `${without}.`),
        Dom.el("p", {}, details),
        plan?.isUnchecked && Dom.el("p", {}, UNCHECKED),
        file.name !== file.ownName &&
          Dom.el(
            "p",
            {},
            `Browsers don't save the name ${file.ownName}, so rename it if you need to.`,
          ),
        isLink && Dom.el("p", {}, "This is a symbolic link: the file holds the path it points to."),
        actions(
          Views.button("Save again", saveAgain, "gw-small"),
          gaps.length > 0 && Views.button("Retry", restart, "gw-small"),
        ),
      ),
      ...GapLists.files(gaps),
      plan && GapLists.submodules(plan),
    ];
  }

  export function incomplete(job: DownloadJob, retry: Action, saveAnyway: Action): Dom.Child[] {
    const { gaps, plan, soleEntry } = job;
    const hasSomething = !soleEntry && job.progress.files > 0;
    return [
      Views.notice(
        "error",
        Dom.el("p", {}, `${count(gaps.length, "file")} could not be had, so nothing is saved yet.`),
        actions(
          Views.button("Retry", retry, "gw-small primary"),
          hasSomething && Views.button("Save incomplete ZIP", saveAnyway, "gw-small"),
        ),
      ),
      ...GapLists.files(gaps),
      plan && GapLists.submodules(plan),
    ];
  }

  export function onlySubmodule(plan: DownloadPlan): Dom.Child[] {
    const text = `${plan.root} is a submodule, so there is nothing to save from this repository.`;
    return [Views.notice("info", text), GapLists.submodules(plan)];
  }

  export function cancelled(restart: Action): Dom.Child[] {
    const again = actions(Views.button("Start again", restart, "gw-small"));
    return [Views.notice("info", Dom.el("p", {}, "Cancelled. Nothing was saved."), again)];
  }

  export function failed(
    error: unknown,
    job: DownloadJob,
    restart: Action,
    alternatives: { label: string; href: string }[],
  ): Dom.Child[] {
    if (alternatives.length > 0) {
      const links = alternatives.map(({ label, href }) =>
        Dom.el("a", { class: "gw-button gw-small", href }, label),
      );
      const text = Dom.el("p", {}, ApiError.factsOf(error).message);
      return [Views.notice("error", text, actions(...links))];
    }
    if (error instanceof DownloadLimits.Exceeded) {
      return [Views.notice("error", `${error.message} Git can fetch it:`), gitCommands(job)];
    }
    if (error instanceof DOMException && error.name === "QuotaExceededError") {
      const message = "The browser has no room for this download.";
      const nextStep = "Free some disk space, or use Git.";
      return [Views.failure({ kind: "browser", message, nextStep }, restart), gitCommands(job)];
    }
    if (ApiError.is(error, "empty-repository")) {
      const text = "This repository has no commits yet, so there is nothing to download.";
      return [Views.blank("repo", text, Views.button("Retry", restart))];
    }
    return [Views.failure(ApiError.factsOf(error), restart)];
  }

  export function noAccess(host: Host, restart: Action): Dom.Child[] {
    const allow = async () => (await HostAccess.request(host)) && restart();
    const text = `Gangway needs the browser's permission to reach ${host.host}.`;
    const button = Views.button("Allow", allow, "gw-small primary");
    return [Views.notice("error", Dom.el("p", {}, text), actions(button))];
  }

  export function badAddress(address: string): Dom.Child[] {
    const input = Dom.el("input", {
      name: "url",
      class: "gw-input",
      required: true,
      spellcheck: "false",
    });
    const isTooLong = RepoUrl.isTooLong(address);
    const problem =
      UnknownAddress.reason(address) ??
      "That is not a repository address. Add a self-hosted server under Accounts first.";
    input.value = isTooLong ? "" : address;
    const field = Views.field(
      "Address",
      input,
      "A repository, folder, file, commit or pull request on GitHub or GitLab.",
    );
    const submit = Dom.el("button", { class: "gw-button primary" }, "Download");
    return [
      address.trim() && Views.notice("error", problem),
      Dom.el("form", { class: "stack" }, field, actions(submit)),
    ];
  }

  export function gitCommands({ planner }: DownloadJob): HTMLElement | undefined {
    const target = planner?.target;
    if (!target) {
      return undefined;
    }
    const commands = SparseCheckout.commands(target);
    const note = Dom.el("span", { class: "gw-muted small" }, "For a POSIX shell, such as bash.");
    return Dom.el(
      "div",
      { class: "stack" },
      Dom.el("pre", { tabindex: 0, role: "region", "aria-label": "Git commands" }, commands),
      actions(
        Views.copyButton("Copy commands", () => commands),
        note,
      ),
    );
  }

  function actions(...children: Dom.Child[]): HTMLElement {
    return Dom.el("div", { class: "row" }, ...children);
  }

  function count(number: number, noun: string): string {
    return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
  }
}
