/**
 * Shows a text's files as a tree, with a checkbox and the token count on each folder and file.
 *
 * There can be many thousands of files, so rows exist only for open folders, and a long folder
 * shows them in batches. Rows are sorted when they are made, so that none moves under the mouse.
 */
namespace Gangway {
  type Item = TextItems.Item;

  interface Folder {
    name: string;
    path: string;
    folders: Map<string, Folder>;
    files: Item[];
    /** The files at any depth. */
    all: Item[];
  }

  interface Totals {
    files: number;
    bytes: number;
    /** Unset while any included file is uncounted. */
    tokens?: number;
  }

  const ROWS_AT_ONCE = 200;
  /** Folders start open, outermost first, as long as the tree has no more rows than this. */
  const ROWS_AT_START = 60;
  const VIEWS: Record<string, (item: Item) => boolean> = {
    "All files": () => true,
    Included: (item) => TextItems.isIncluded(item),
    "Left out": (item) => !TextItems.isIncluded(item),
  };

  export class TextTree {
    readonly element: HTMLElement;

    private readonly filter = Dom.el("input", {
      type: "search",
      class: "gw-input grow",
      placeholder: "Filter files",
      "aria-label": "Filter files",
      spellcheck: "false",
      oninput: () => this.rebuild(),
    });
    private readonly view = Dom.el(
      "select",
      { class: "gw-input", "aria-label": "Show", onchange: () => this.rebuild() },
      ...Object.keys(VIEWS).map((label) => Dom.el("option", {}, label)),
    );
    private readonly list = Dom.el("ul", { class: "text-tree", "aria-label": "Files" });
    private readonly nothing = Views.blank("search", "No file matches.");
    private refreshers: (() => void)[] = [];
    private openAtStart = new Set<Folder>();
    private isFiltered = false;
    private shownItems?: Item[];
    private isSortedByTokens = false;
    private wasUsed = false;

    constructor(
      private readonly job: TextJob,
      private readonly onChange: () => void,
    ) {
      const controls = Views.row(this.filter, this.view);
      this.element = Dom.el("div", { class: "stack" }, controls, this.list, this.nothing);
      for (const type of ["pointerover", "focusin"]) {
        this.list.addEventListener(type, () => {
          this.wasUsed = true;
        });
      }
    }

    /** Sorts again when the token counts first arrive, unless the user is already in the tree. */
    refresh(): void {
      const canSort = !this.isSortedByTokens && !this.wasUsed;
      if (this.shownItems !== this.job.items || (canSort && totalsOf(this.job.items).tokens)) {
        this.rebuild();
        return;
      }
      for (const refresh of this.refreshers) {
        refresh();
      }
    }

    private rebuild(): void {
      const { items, root } = this.job;
      const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
      const isInView = VIEWS[this.view.value] ?? (() => true);
      const shown = items.filter(
        (item) => isInView(item) && words.every((word) => item.path.toLowerCase().includes(word)),
      );
      const isOneFile = items[0]?.path === root;
      const top = treeOf(
        shown,
        isOneFile ? root.slice(0, Math.max(root.lastIndexOf("/"), 0)) : root,
      );
      this.shownItems = items;
      this.isFiltered = shown.length < items.length;
      this.isSortedByTokens = Boolean(totalsOf(items).tokens);
      this.openAtStart = foldersToOpen(top);
      this.refreshers = [];
      top.name = this.isFiltered ? "All matching files" : "All files";
      Dom.fill(this.list, !isOneFile && Dom.el("li", { class: "text-total" }, this.folderRow(top)));
      this.appendRows(this.list, childrenOf(top), 0);
      this.list.hidden = shown.length === 0;
      this.nothing.hidden = shown.length > 0;
    }

    private appendRows(list: HTMLElement, waiting: (Folder | Item)[], depth: number): void {
      list.style.setProperty("--depth", String(depth));
      for (const child of waiting.slice(0, ROWS_AT_ONCE)) {
        list.append("all" in child ? this.folderItem(child, depth) : this.fileItem(child));
      }
      const rest = waiting.slice(ROWS_AT_ONCE);
      if (rest.length > 0) {
        const showMore = () => {
          this.appendRows(list, rest, depth);
          more.nextElementSibling?.querySelector("input")?.focus();
          more.remove();
        };
        const label = `Show more (${rest.length.toLocaleString("en")} left)`;
        const button = Views.button(label, showMore, "gw-small");
        const more = Dom.el("li", {}, Dom.el("div", { class: "text-row" }, button));
        list.append(more);
      }
    }

    private folderItem(folder: Folder, depth: number): HTMLElement {
      const inner = Dom.el("ul");
      const setOpen = (isOpen: boolean) => {
        if (isOpen && !inner.hasChildNodes()) {
          this.appendRows(inner, childrenOf(folder), depth + 1);
        }
        inner.hidden = !isOpen;
        toggle.ariaExpanded = String(isOpen);
      };
      const toggle = Views.iconButton("chevron-right", `Files in ${folder.path}`, () =>
        setOpen(toggle.ariaExpanded !== "true"),
      );
      setOpen(this.openAtStart.has(folder));
      return Dom.el("li", {}, this.folderRow(folder, toggle), inner);
    }

    /** The row for all files has no `toggle`. */
    private folderRow(folder: Folder, toggle?: HTMLElement): HTMLElement {
      const { all, name, path } = folder;
      const tick = () => this.job.selection.toggleGroup(all, this.isFiltered ? undefined : path);
      const icon = toggle && Dom.icon("file-directory-fill");
      const row = this.row(toggle ? `${path}/` : name, tick, icon, name);
      row.box.disabled = all.every(
        (item) => !TextItems.canBeIncluded(item) || TextItems.needsConfirmation(item),
      );
      this.keepFresh(() => {
        const totals = totalsOf(all);
        const count = Format.count(all.length, "file");
        row.box.checked = totals.files === all.length;
        row.box.indeterminate = totals.files > 0 && totals.files < all.length;
        row.note.textContent = row.box.checked
          ? count
          : `${totals.files.toLocaleString("en")} of ${count}`;
        row.figure.textContent = totals.files > 0 ? formatAmount(totals) : "";
        row.element.classList.toggle("left-out", totals.files === 0);
      });
      row.element.prepend(toggle ?? "");
      return row.element;
    }

    private fileItem(item: Item): HTMLElement {
      const { kind, path } = item;
      const tick = () => this.job.selection.tickFile(item, !TextItems.isIncluded(item));
      const icon = Dom.icon(kind === "diff" ? "file-diff" : "file");
      const label = kind === "diff" ? `Diff of ${path}` : path;
      const row = this.row(label, tick, icon, path.slice(path.lastIndexOf("/") + 1));
      row.box.disabled = !TextItems.canBeIncluded(item);
      this.keepFresh(() => {
        row.box.checked = TextItems.isIncluded(item);
        row.note.textContent = noteOn(item);
        row.figure.textContent = figureOf(item);
        row.element.classList.toggle("left-out", !row.box.checked);
      });
      return Dom.el("li", {}, row.element);
    }

    private row(label: string, tick: () => void, icon: Dom.Child, name: string) {
      const onchange = () => {
        tick();
        this.onChange();
      };
      const box = Dom.el("input", { type: "checkbox", "aria-label": label, onchange });
      const note = Dom.el("span", { class: "gw-muted small" });
      const figure = Dom.el("span", { class: "gw-muted small figure" });
      const text = Dom.el("span", { class: "grow" }, Dom.el("span", {}, name), " ", note);
      const content = Dom.el("label", {}, box, icon, text, figure);
      return { element: Dom.el("div", { class: "text-row" }, content), box, note, figure };
    }

    private keepFresh(refresh: () => void): void {
      refresh();
      this.refreshers.push(refresh);
    }
  }

  function treeOf(items: Item[], root: string): Folder {
    const create = (name: string, path: string): Folder => {
      return { name, path, folders: new Map(), files: [], all: [] };
    };
    const top = create("", root);
    for (const item of items) {
      let folder = top;
      folder.all.push(item);
      const names = item.path.slice(root ? root.length + 1 : 0).split("/");
      for (const name of names.slice(0, -1)) {
        const inner =
          folder.folders.get(name) ?? create(name, folder.path ? `${folder.path}/${name}` : name);
        folder.folders.set(name, inner);
        folder = inner;
        folder.all.push(item);
      }
      folder.files.push(item);
    }
    return top;
  }

  function foldersToOpen(top: Folder): Set<Folder> {
    const open = new Set([top]);
    let rows = top.folders.size + top.files.length;
    let level = [...top.folders.values()];
    while (level.length > 0) {
      rows += level.reduce((total, { folders, files }) => total + folders.size + files.length, 0);
      if (rows > ROWS_AT_START && level.length > 1) {
        break;
      }
      for (const folder of level) {
        open.add(folder);
      }
      level = level.flatMap(({ folders }) => [...folders.values()]);
    }
    return open;
  }

  /** Folders come before files. In each group, what adds most to the text comes first. */
  function childrenOf(folder: Folder): (Folder | Item)[] {
    const isCounted = totalsOf(folder.all).tokens !== undefined;
    const largestFirst = <T>(children: T[], itemsOf: (child: T) => Item[]) =>
      children
        .map((child) => {
          const { files, bytes, tokens = 0 } = totalsOf(itemsOf(child));
          return { child, size: files > 0 ? (isCounted ? tokens : bytes) : -1 };
        })
        .sort((a, b) => b.size - a.size)
        .map(({ child }) => child);
    return [
      ...largestFirst([...folder.folders.values()], ({ all }) => all),
      ...largestFirst(folder.files, (file) => [file]),
    ];
  }

  /** Of the included files. */
  function totalsOf(items: Item[]): Totals {
    let [files, bytes, tokens, isCounted] = [0, 0, 0, true];
    for (const item of items) {
      if (TextItems.isIncluded(item)) {
        files += 1;
        bytes += TextItems.expectedBytes(item);
        tokens += item.content?.tokens ?? 0;
        isCounted &&= item.content?.tokens !== undefined || item.failure !== undefined;
      }
    }
    return { files, bytes, tokens: isCounted ? tokens : undefined };
  }

  function formatAmount({ bytes, tokens }: Totals): string {
    if (tokens !== undefined) {
      return Format.count(tokens, "token");
    }
    return bytes > 0 ? Format.bytes(bytes) : "";
  }

  function figureOf(item: Item): string {
    if (TextItems.isInText(item) && item.content.tokens !== undefined) {
      return Format.count(item.content.tokens, "token");
    }
    const prefix = item.isSizeMinimum ? "over " : "";
    return item.bytes === undefined ? "" : prefix + Format.bytes(item.bytes);
  }

  function noteOn(item: Item): string {
    if (!TextItems.isInText(item)) {
      return item.leftOutBecause || item.failure ? TextItems.whyLeftOut(item) : "";
    }
    const { form, omissions, secrets } = item.content;
    const notes = [
      item.reason,
      form,
      ...omissions.map((omission) => `without ${omission}`),
      secrets.length > 0 && Format.count(secrets.length, "secret"),
    ];
    const text = notes.filter(Boolean).join(", ");
    return text.charAt(0).toUpperCase() + text.slice(1);
  }
}
