/**
 * The views for a download that ends without a result. Each one offers a next step, such as Git
 * commands.
 */
namespace Gangway.DownloadErrors {
  type Action = () => void;

  export function cancelled(restart: Action): Dom.Child[] {
    const again = Views.row(Views.button("Start again", restart, "gw-small"));
    return [Views.notice("info", Dom.el("p", {}, "Cancelled. Nothing was saved."), again)];
  }

  export function failed(
    error: unknown,
    session: DownloadSession,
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
    if (error instanceof DownloadProgress.LimitError) {
      return [
        Views.notice("error", `${error.message} You can get it with Git:`),
        gitCommands(session),
      ];
    }
    if (error instanceof DOMException && error.name === "QuotaExceededError") {
      const message = "The browser has no disk space for this download.";
      const nextStep = "Free some disk space, or use Git.";
      return [Views.failure({ kind: "browser", message, nextStep }, restart), gitCommands(session)];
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

  export function badAddress(address: string): Dom.Child[] {
    const input = Dom.el("input", {
      class: "gw-input",
      required: true,
      spellcheck: "false",
      autocomplete: "off",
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
    // The browser's own submit would put a private download's address into its history.
    const onsubmit = async (event: SubmitEvent) => {
      event.preventDefault();
      const values = { url: input.value, commit: null, selection: null, except: null };
      location.assign(await DownloadAddress.withValues(values));
    };
    const submit = Dom.el("button", { class: "gw-button primary" }, "Download");
    const isForgotten = !address && DownloadAddress.isPrivate();
    const forgotten = "Gangway no longer has this private download's address. Enter it again.";
    return [
      address.trim() && Views.notice("error", problem),
      isForgotten && Views.notice("info", forgotten),
      Dom.el("form", { class: "stack", onsubmit }, field, Views.row(submit)),
    ];
  }

  export function gitCommands({ planner }: DownloadSession): HTMLElement | undefined {
    const target = planner?.target;
    if (!target) {
      return undefined;
    }
    const commands = sparseCheckout(target);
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

  /** The Git commands that fetch the same files as a download, for a POSIX shell. */
  export function sparseCheckout({
    place,
    commit,
    selectedPaths,
  }: Pick<DownloadPlan, "place" | "commit" | "selectedPaths">) {
    const address = `${Places.root(place)}/${Places.project(place)}.git`;
    const folder = quote(`./${place.repo}`);
    const patterns = selectedPaths.filter(Boolean).map((path) => quote(pattern(path)));
    const steps = [
      `git clone --depth 1 --filter=blob:none --no-checkout ${quote(address)} ${folder}`,
      `cd ${folder}`,
      patterns.length > 0 && `git sparse-checkout set --no-cone ${patterns.join(" ")}`,
      `git fetch --depth 1 origin ${quote(commit)}`,
      "git checkout FETCH_HEAD",
    ];
    return steps.filter(Boolean).join(" &&\n");
  }

  /** As in `.gitignore`. A pattern has one line, and a terminal would act on control characters. */
  function pattern(path: string): string {
    const anyByte = (control: string) => "?".repeat(new TextEncoder().encode(control).length);
    return `/${path.replace(/[\\*?[]| $/g, "\\$&").replace(/\p{Cc}/gu, anyByte)}`;
  }

  /** Backslashes stay outside the quotes, inside which fish would read them as escapes. */
  function quote(text: string): string {
    return /^[\w./][\w./:-]*$/.test(text) ? text : `'${text.replace(/['\\]/g, "'\\$&'")}'`;
  }
}
