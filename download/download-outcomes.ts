/** The ways in which any download can end without a result. */
namespace Gangway.DownloadOutcomes {
  type Action = () => void;

  export function cancelled(restart: Action): Dom.Child[] {
    const again = Views.row(Views.button("Start again", restart, "gw-small"));
    return [Views.notice("info", Dom.el("p", {}, "Cancelled. Nothing was saved."), again)];
  }

  export function failed(
    error: unknown,
    work: DownloadWork,
    restart: Action,
    alternatives: { label: string; href: string }[],
  ): Dom.Child[] {
    if (alternatives.length > 0) {
      const links = alternatives.map(({ label, href }) =>
        Dom.el("a", { class: "gw-button gw-small", href }, label),
      );
      const text = Dom.el("p", {}, ApiError.infoOf(error).message);
      return [Views.notice("error", text, Views.row(...links))];
    }
    if (error instanceof DownloadLimits.Exceeded) {
      return [Views.notice("error", `${error.message} Git can fetch it:`), gitCommands(work)];
    }
    if (error instanceof DOMException && error.name === "QuotaExceededError") {
      const message = "The browser has no room for this download.";
      const nextStep = "Free some disk space, or use Git.";
      return [Views.failure({ kind: "browser", message, nextStep }, restart), gitCommands(work)];
    }
    if (ApiError.is(error, "empty-repository")) {
      const text = "This repository has no commits yet, so there is nothing to download.";
      return [Views.blank("repo", text, Views.button("Retry", restart))];
    }
    return [Views.failure(ApiError.infoOf(error), restart)];
  }

  export function noAccess(host: Host, restart: Action): Dom.Child[] {
    const allow = async () => (await HostAccess.request(host)) && restart();
    const text = `Gangway needs the browser's permission to reach ${host.host}.`;
    const button = Views.button("Allow", allow, "gw-small primary");
    return [Views.notice("error", Dom.el("p", {}, text), Views.row(button))];
  }

  export function badAddress(address: string, as: string | null): Dom.Child[] {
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
    const way = as && Dom.el("input", { type: "hidden", name: "as", value: as });
    const submit = Dom.el("button", { class: "gw-button primary" }, "Download");
    return [
      address.trim() && Views.notice("error", problem),
      Dom.el("form", { class: "stack" }, field, way, Views.row(submit)),
    ];
  }

  export function gitCommands({ planner }: DownloadWork): HTMLElement | undefined {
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
      Views.row(
        Views.copyButton("Copy commands", () => commands),
        note,
      ),
    );
  }
}
