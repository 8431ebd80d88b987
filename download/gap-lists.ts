/** Names what a download doesn't hold. */
namespace Gangway.GapLists {
  /** More rows would only slow the page. The copied list has them all. */
  const MAX_ROWS = 500;

  /** One list for each cause. */
  export function files(gaps: DownloadGap[]): HTMLElement[] {
    const groups = [...Map.groupBy(gaps, ({ cause }) => cause.message).values()];
    const heading = Dom.el("h2", { class: "grow" }, "Missing files");
    const copy = Views.copyButton("Copy list", () => gaps.map(({ path }) => path).join("\n"));
    const top = Views.row(heading, copy);
    return groups.length > 0
      ? [Dom.el("section", { class: "stack" }, top, ...groups.map(group))]
      : [];
  }

  export function deleted(paths: string[]): HTMLElement | undefined {
    if (paths.length === 0) {
      return undefined;
    }
    const heading = Dom.el("h2", { class: "grow" }, "Deleted files");
    const copy = Views.copyButton("Copy list", () => paths.join("\n"));
    const rows = paths.slice(0, MAX_ROWS).map((path) => row("file-removed", path));
    const top = Views.row(heading, copy);
    return Dom.el("section", { class: "stack" }, top, box("Deleted files", rows, paths.length));
  }

  export function submodules(parent: DownloadContext, entries: TreeEntry[]) {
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
      return row("file-submodule", entry.path, commit, button);
    });
    return Dom.el(
      "section",
      { class: "stack" },
      Dom.el("h2", {}, "Submodules"),
      Dom.el(
        "p",
        { class: "gw-muted" },
        "Each is a repository of its own, and can be downloaded by itself.",
      ),
      Dom.el("ul", { class: "box", "aria-label": "Submodules" }, ...rows),
      result,
    );
  }

  function group(gaps: DownloadGap[]): HTMLElement {
    const { message, nextStep, link } = (gaps[0] as DownloadGap).cause;
    const rows = gaps
      .slice(0, MAX_ROWS)
      .map(({ path, isSubmodule }) => row(isSubmodule ? "file-submodule" : "file", path));
    return Dom.el(
      "div",
      { class: "stack" },
      Dom.el(
        "p",
        { class: "gw-muted" },
        `${message} ${nextStep} `,
        link && Views.link(link, `Continue on ${URL.parse(link)?.host}`),
      ),
      box("Missing files", rows, gaps.length),
    );
  }

  function box(label: string, rows: HTMLElement[], total: number): HTMLElement {
    const more = total - rows.length;
    const rest =
      more > 0 && Dom.el("li", { class: "gw-muted" }, `and ${more.toLocaleString("en")} more`);
    return Dom.el("ul", { class: "box", tabindex: 0, "aria-label": label }, ...rows, rest);
  }

  function row(icon: IconName, path: string, ...more: Dom.Child[]): HTMLElement {
    return Dom.el(
      "li",
      { class: "row" },
      Dom.icon(icon),
      Dom.el("span", { class: "grow" }, path),
      ...more,
    );
  }
}
