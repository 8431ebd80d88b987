/** "What takes the space": a treemap to drill into, beside the largest files. */
namespace Gangway.Space {
  let request = new AbortController();

  function fill(selector: string, ...children: Dom.Child[]): void {
    const part = document.querySelector(selector);
    if (part) {
      Dom.fill(part, ...children);
    }
  }

  async function visit(query: Sizes.Query): Promise<void> {
    request.abort();
    request = new AbortController();
    const { signal } = request;
    showCrumbs(query);
    fill("#summary");
    fill("#content", Views.loading("Measuring…"));
    try {
      for await (const answer of FolderSizes.measure(query, signal)) {
        const { place, commit } = answer;
        const settled = { ...query, place, commit, refIsExact: true };
        if (place.path !== query.place.path || commit !== query.commit) {
          showCrumbs(settled);
        }
        show(answer, settled);
      }
    } catch (error) {
      if (!signal.aborted) {
        const failure = Views.failure(ApiError.infoOf(error), () => visit(query));
        fill("#summary", failure);
        document.querySelector("#content > [role=status]")?.remove();
      }
    }
  }

  function goTo(query: Sizes.Query, path: string): void {
    visit({ ...query, place: { ...query.place, kind: "tree", path: path || undefined } });
  }

  /** The last crumb takes the focus, as the tile or crumb that had it is gone. */
  function showCrumbs(query: Sizes.Query): void {
    const { repo, path } = query.place;
    const segments = path?.split("/") ?? [];
    const crumbs = [repo, ...segments].map((name, depth) =>
      Views.button(name, () => goTo(query, segments.slice(0, depth).join("/")), "quiet gw-small"),
    );
    fill("nav", ...crumbs.flatMap((crumb, depth) => [depth > 0 && "/", crumb]));
    crumbs.at(-1)?.setAttribute("aria-current", "location");
    crumbs.at(-1)?.focus();
  }

  function show({ report, next }: Sizes.Answer, query: Sizes.Query): void {
    const more = next === "consent" && Views.button("Count more", () => visit(query), "gw-small");
    fill("#summary", report && summaryOf(report, next), more);
    if (report?.bytes) {
      const actions = EntryActions.within(query, (path) => goTo(query, path));
      const map = new SpaceMap(report.entries, actions);
      const chart = Dom.el(
        "div",
        { class: "chart" },
        map.element,
        Legend.create(report.types ?? []),
      );
      fill("#content", chart, LargestFiles.create(report.largest ?? [], actions.addressOf));
    } else if (next !== "again") {
      const text = more ? "Nothing is counted here yet." : "Nothing here takes any space.";
      fill("#content", Views.blank("file-directory", text));
    }
  }

  function summaryOf(report: Sizes.Report, next: Sizes.Answer["next"]): HTMLElement {
    const total = `${FolderSizes.shortLabel(report)} in ${Format.count(report.files, "file")}`;
    const notes = [...FolderSizes.notes(report), ...(next === "again" ? ["Still counting…"] : [])];
    return Dom.el(
      "p",
      { class: "gw-muted small", role: "status" },
      Dom.el("strong", { class: "total" }, total),
      ...notes.map((note) => ` · ${note}`),
    );
  }

  async function start({ url = "", commit, exact }: Frames.Parameters): Promise<void> {
    document.querySelector("header")?.append(Views.iconButton("x", "Close", () => Framed.close()));
    const place = RepoUrl.fromUrl(url, Hosts.added(await Settings.load()));
    if (!place) {
      fill("#content", Views.blank("alert", "Open this from a repository's list of files."));
      return;
    }
    const refIsExact = Boolean(exact);
    await visit({ place, commit, refIsExact, spend: "asked", wantsMap: true });
  }

  Framed.start(start);
}
