namespace Gangway.LargestFiles {
  export function create(
    files: Sizes.Entry[],
    addressOf: (file: Sizes.Entry) => string,
  ): HTMLElement {
    const rows = files.map((file) => {
      const slash = file.path.lastIndexOf("/");
      const link = Views.link(
        addressOf(file),
        TypeLooks.icon(FileTypes.of(file.path)),
        Dom.el("span", { class: "name" }, file.path.slice(slash + 1)),
        Dom.el("span", { class: "gw-muted" }, FolderSizes.shortLabel(file)),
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
}
