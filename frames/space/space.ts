/** The size map: a frame that shows a folder as a treemap, beside a list of its largest files. */
namespace Gangway.Space {
  let request = new AbortController();
  let settings: Settings.Values | undefined;

  async function start({ url = "", commit, exact }: Frames.Parameters): Promise<void> {
    document.querySelector("header")?.append(Views.iconButton("x", "Close", () => Framed.close()));
    settings = await Settings.load();
    Settings.watch(applySettings);
    const place = RepoUrl.fromUrl(url, Hosts.added(settings));
    if (!place) {
      fill("#content", Views.blank("alert", "Open this from a repository's list of files."));
      return;
    }
    const refIsExact = Boolean(exact);
    await visit({ place, commit, refIsExact, spend: "asked", wantsMap: true });
  }

  function applySettings(values: Settings.Values): void {
    settings = values;
    if (!values.featureSizes) {
      Framed.close();
    }
  }

  async function visit(query: Sizes.Query): Promise<void> {
    request.abort();
    request = new AbortController();
    const { signal } = request;
    showBreadcrumbs(query);
    fill("#summary");
    fill("#content", Views.loading("Measuring…"));
    try {
      for await (const answer of FolderSizes.measure(query, signal)) {
        const { place, commit } = answer;
        const resolved = { ...query, place, commit, refIsExact: true };
        if (place.path !== query.place.path || commit !== query.commit) {
          showBreadcrumbs(resolved);
        }
        show(answer, resolved);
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

  /** The last breadcrumb takes the focus, because the element that had it was removed. */
  function showBreadcrumbs(query: Sizes.Query): void {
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
      const actions = actionsFor(query, (path) => goTo(query, path));
      const map = new TreemapView(report.entries, actions);
      const chart = Dom.el("div", { class: "chart" }, map.element, legend(report.types ?? []));
      fill("#content", chart, largestFiles(report.largest ?? [], actions.addressOf));
    } else if (next !== "again") {
      const text = more ? "Nothing is counted here yet." : "This folder's size is 0 bytes.";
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

  /**
   * The actions always use the commit that was measured. `goTo` takes a path from the repository's
   * root.
   */
  function actionsFor({ place, commit }: Sizes.Query, goTo: (path: string) => void): Tiles.Actions {
    function pathOf({ path }: Sizes.Entry): string {
      return place.path ? `${place.path}/${path}` : path;
    }

    function placeOf(entry: Sizes.Entry, ref = "HEAD"): Place {
      const kind = entry.kind === "folder" ? "tree" : "blob";
      return { ...place, kind, ref, path: pathOf(entry) };
    }

    function downloadItems(entry: Sizes.Entry): ActionMenu.Item[] {
      // The ref stays in the place, so that the user sees the name they know.
      const subject = { place: placeOf(entry, place.ref ?? commit), commit };
      const open = (as?: "copy") => () => Messages.send("download.open", { ...subject, as });
      const items: ActionMenu.Item[] = [];
      if (settings?.featureDownloads) {
        items.push({ title: "Download", icon: "download", run: open() });
      }
      if (settings?.featureAsText) {
        items.push({ title: "Copy as text", icon: "copy", run: open("copy") });
      }
      return items;
    }

    return {
      enter: (folder) => goTo(pathOf(folder)),
      addressOf: (entry) => RepoUrl.pageUrl(placeOf(entry, commit ?? place.ref)),
      downloadItems,
    };
  }

  function legend(types: Sizes.TypeShare[]): HTMLElement {
    const items = types.map(({ type, share }) =>
      Dom.el(
        "li",
        {},
        Dom.el("span", { class: "swatch", "data-type": type }, FileTypeStyles.icon(type)),
        Dom.el("strong", {}, FileTypeStyles.name(type)),
        " ",
        Dom.el("span", { class: "gw-muted" }, FileTypeStyles.percent(share)),
      ),
    );
    return Dom.el("ul", { class: "legend small", "aria-label": "File types" }, ...items);
  }

  function largestFiles(
    files: Sizes.Entry[],
    addressOf: (file: Sizes.Entry) => string,
  ): HTMLElement {
    const rows = files.map((file) => {
      const slash = file.path.lastIndexOf("/");
      const link = Views.link(
        addressOf(file),
        FileTypeStyles.icon(FileTypes.of(file.path)),
        Dom.el("span", { class: "name" }, file.path.slice(slash + 1)),
        Dom.el("span", { class: "gw-muted" }, ...FolderSizes.entryLabel(file)),
        slash > 0 && Dom.el("span", { class: "where gw-muted" }, file.path.slice(0, slash)),
      );
      link.className = "file-link";
      link.title = `${file.path}: ${FolderSizes.longLabel(file, file.kind)}`;
      return Dom.el("li", {}, link);
    });
    const heading = Dom.el("h2", { id: "largest" }, "Largest files");
    const list = Dom.el("ol", { "aria-labelledby": heading.id }, ...rows);
    return Dom.el("section", { class: "largest" }, heading, list);
  }

  function fill(selector: string, ...children: Dom.Child[]): void {
    const part = document.querySelector(selector);
    if (part) {
      Dom.fill(part, ...children);
    }
  }

  Framed.start(start);
}
