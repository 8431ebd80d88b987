/**
 * "Find my clones", in the tour and in Settings: adds code folders, and shows what was found in them.
 *
 * A browser tells a page only the name of a folder, never its path, and an editor's link needs the
 * path. So the user confirms it once for each folder, while the scan runs.
 */
namespace Gangway.CodeFoldersView {
  type Folder = DiskFolders.Folder;

  /** Draws everything again from what is stored. */
  type Refresh = () => Promise<void>;

  const { MAX_DEPTH, MAX_CLONES, MAX_FOLDERS } = CloneScanner;

  /** By path. Firefox can't store a folder, so it can scan one again only while this page is open. */
  const openFolders = new Map<string, Folder>();

  export function render(signal?: AbortSignal): HTMLElement {
    const problems = Views.resultArea();
    const forms = Dom.el("div", { class: "stack code-folder-forms" });
    const stored = Dom.el("div", { class: "stack" });
    const element = Dom.el("div", { class: "stack code-folders" });

    async function refresh(): Promise<void> {
      const [codeFolders, settings] = await Promise.all([CodeFolders.all(), Settings.load()]);
      const cards = codeFolders.map((one) => storedCard(one, codeFolders, settings, refresh));
      const choices = await FoundClonesView.choices(codeFolders, settings);
      Repaint.into(
        stored,
        Dom.el("ul", { class: "box", "aria-label": "Code folders" }, ...cards),
        ReadAccessView.render(codeFolders, refresh),
        choices,
      );
    }

    async function add(getFolders: () => Promise<Folder[]>): Promise<void> {
      Dom.fill(problems);
      try {
        const [folders, codeFolders] = await Promise.all([getFolders(), CodeFolders.all()]);
        forms.append(...folders.map((folder) => newFolderForm(folder, codeFolders, refresh)));
        forms.querySelector("input")?.focus();
      } catch (error) {
        Dom.fill(problems, Views.failure(errorInfoOf(error)));
      }
    }

    const zone = dropZone(() => add(pickFolder));
    listenForDrops(element, zone, (items) => add(() => droppedFolders(items)), signal);
    element.append(zone, problems, forms, stored);
    Toast.attempt(() => ReadAccessView.resume().then(refresh));
    return element;
  }

  /** For leaving the view: tries to add a folder that isn't confirmed yet. Gives whether there is one. */
  export function submitUnconfirmed(): boolean {
    const button = document.querySelector<HTMLElement>(".new-folder .primary");
    button?.click();
    return button !== null;
  }

  function dropZone(pick: () => void): HTMLElement {
    const canPick = "showDirectoryPicker" in globalThis;
    const advice = canPick
      ? "For example “code” or “Documents/GitHub”. The browser refuses your home folder and “Documents” itself."
      : "Drag it from your file manager.";
    return Dom.el(
      "div",
      { class: "drop-zone" },
      Dom.icon("file-directory-open-fill"),
      Dom.el("strong", {}, "Drop the folder that holds your clones here"),
      canPick && Views.button("Choose a folder", pick),
      Dom.el("p", { class: "gw-muted small" }, `${advice} Gangway looks ${MAX_DEPTH} levels deep.`),
    );
  }

  /** A drop beside the zone counts too, because the browser would otherwise leave the page. */
  function listenForDrops(
    view: HTMLElement,
    zone: HTMLElement,
    onDrop: (items: DataTransferItem[]) => void,
    signal?: AbortSignal,
  ): void {
    const handle = (event: DragEvent) => {
      if (event.dataTransfer?.types.includes("Files") && view.checkVisibility()) {
        event.preventDefault();
        zone.classList.toggle("is-active", event.type === "dragover");
        if (event.type === "drop") {
          onDrop([...event.dataTransfer.items].filter(({ kind }) => kind === "file"));
        }
      }
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, handle, { signal });
    }
  }

  async function pickFolder(): Promise<Folder[]> {
    try {
      return [DiskFolders.fromHandle(await showDirectoryPicker({ mode: "read" }))];
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") {
        return [];
      }
      throw error;
    }
  }

  async function droppedFolders(items: DataTransferItem[]): Promise<Folder[]> {
    // The items work only during the drop event, so nothing may be awaited before this.
    const reads = items.map((item) => ({
      entry: item.webkitGetAsEntry(),
      handle: item.getAsFileSystemHandle?.().catch(() => null),
    }));
    const folders: Folder[] = [];
    for (const { entry, handle: reading } of reads) {
      const handle = await reading;
      if (handle?.kind === "directory") {
        folders.push(DiskFolders.fromHandle(handle as FileSystemDirectoryHandle));
      } else if (entry?.isDirectory) {
        folders.push(DiskFolders.fromEntry(entry as FileSystemDirectoryEntry));
      }
    }
    if (folders.length === 0) {
      throw Failures.invalid("That is a file. Drop the folder that holds your clones.");
    }
    return folders;
  }

  function newFolderForm(folder: Folder, codeFolders: Clones.CodeFolder[], refresh: Refresh) {
    const cancelled = new AbortController();
    const status = Dom.el("p", { role: "status" });
    const result = Views.resultArea();
    const input = Dom.el("input", {
      class: "gw-input mono",
      spellcheck: "false",
      placeholder: examplePath(folder.name),
      value: codeFolders.find(({ path }) => path.endsWith(`/${folder.name}`))?.path,
    });
    const scanning = scanWithProgress(folder, status, cancelled.signal);
    scanning.then(
      ({ likelyPath = "" }) => {
        input.value ||= likelyPath;
      },
      (error) => Dom.fill(result, Views.failure(errorInfoOf(error))),
    );

    async function save(): Promise<undefined> {
      const path = CodeFolders.readPath(input.value, folder.name);
      await CodeFolders.add(path, await scanning, folder.handle);
      openFolders.set(path, folder);
      await refresh();
      form.remove();
      document.querySelector(".read-access")?.scrollIntoView({ block: "nearest" });
    }

    function cancel(): void {
      cancelled.abort();
      form.remove();
    }

    const note = "The browser tells Gangway only the folder's name. Your IDE needs the full path.";
    const form = Dom.el(
      "form",
      { class: "stack new-folder" },
      status,
      Views.field(`Full path of “${folder.name}”`, input, note),
      result,
      Views.row(
        Views.asyncButton("Add folder", "primary", result, save),
        Views.button("Cancel", cancel),
      ),
    );
    return form;
  }

  function examplePath(name: string): string {
    if (navigator.platform.startsWith("Win")) {
      return `C:\\Users\\me\\${name}`;
    }
    return `${navigator.platform.startsWith("Mac") ? "/Users" : "/home"}/me/${name}`;
  }

  async function scanWithProgress(folder: Folder, status: HTMLElement, signal?: AbortSignal) {
    const onProgress = (folders: number, clones: number) => {
      const counts = `${Format.count(clones, "clone")} in ${Format.count(folders, "folder")}`;
      status.textContent = `Searching “${folder.name}”: ${counts} so far…`;
    };
    onProgress(0, 0);
    try {
      const scan = await new CloneScanner(folder, { onProgress, signal }).scan();
      status.textContent = `Found ${Format.count(scan.clones.length, "clone")} in “${folder.name}”.`;
      return scan;
    } catch (error) {
      status.textContent = "";
      throw new ApiError(errorInfoOf(error));
    }
  }

  function errorInfoOf(error: unknown): Api.ErrorInfo {
    const message =
      "The browser can't read this folder. It may have been moved, or be a symlink. Add the real folder.";
    const isCancelled = error instanceof DOMException && error.name === "AbortError";
    return ApiError.infoOf(
      DiskFolders.isReadError(error) && !isCancelled ? Failures.browser(message) : error,
    );
  }

  function storedCard(
    codeFolder: Clones.CodeFolder,
    codeFolders: Clones.CodeFolder[],
    settings: Settings.Values,
    refresh: Refresh,
  ): HTMLElement {
    const { path, clones, scannedAt, isIncomplete } = codeFolder;
    const summary = `${Format.count(clones.length, "clone")} · scanned ${Format.age(scannedAt)}`;
    const status = Dom.el("p", { class: "gw-muted small", role: "status" }, summary);
    const result = Views.resultArea();

    async function scanAgain(): Promise<undefined> {
      const scan = await scanWithProgress(await reopen(codeFolder), status);
      await CodeFolders.update(path, { ...scan, scannedAt: Date.now() });
      await refresh();
    }

    async function forget(): Promise<void> {
      await CodeFolders.forget(path);
      await refresh();
    }

    const scanButton = Views.asyncButton("Scan again", "gw-small", result, scanAgain);
    scanButton.dataset.key = `scan ${path}`;
    const limits = `${MAX_CLONES.toLocaleString("en")} clones or ${MAX_FOLDERS.toLocaleString("en")} folders`;
    const noClones = `No clones were found. Gangway looks ${MAX_DEPTH} levels deep, and doesn't follow symlinks.`;
    return Dom.el(
      "li",
      { class: "stack" },
      Views.row(
        Dom.el("div", { class: "grow" }, Dom.el("code", {}, path), status),
        scanButton,
        Views.iconButton("trash", `Forget ${path}`, forget),
      ),
      result,
      isIncomplete &&
        Views.notice(
          "warning",
          `The scan stopped at its limit of ${limits}. Add smaller folders to find the rest.`,
        ),
      clones.length === 0 && Views.notice("warning", noClones),
      ...FoundClonesView.details(codeFolder, codeFolders, settings),
    );
  }

  async function reopen(codeFolder: Clones.CodeFolder): Promise<Folder> {
    const handle = await CodeFolders.handleOf(codeFolder);
    if (handle && (await handle.requestPermission({ mode: "read" })) !== "granted") {
      throw Failures.browser("The browser didn't allow Gangway to read this folder.");
    }
    const folder = handle ? DiskFolders.fromHandle(handle) : openFolders.get(codeFolder.path);
    if (!folder) {
      throw Failures.browser(
        "This browser doesn't remember folders. To scan this one again, drop it above.",
      );
    }
    return folder;
  }
}
