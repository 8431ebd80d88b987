/**
 * Reads a folder on the user's disk, through whichever API the browser has. Nothing here can write.
 *
 * Chromium gives a `FileSystemDirectoryHandle`, which can be stored and used again later. Firefox
 * gives only a `FileSystemDirectoryEntry` for a dropped folder, which works until the page closes.
 * Neither tells the folder's absolute path, and neither shows symlinks.
 */
namespace Gangway.DiskFolders {
  /** Paths are relative and use forward slashes. What doesn't exist gives `undefined`. */
  export interface Folder {
    name: string;
    handle?: FileSystemDirectoryHandle;
    folder(path: string): Promise<Folder | undefined>;
    file(path: string): Promise<File | undefined>;
    subfolders(): Promise<Folder[]>;
  }

  export function fromHandle(handle: FileSystemDirectoryHandle): Folder {
    async function descend(names: string[]): Promise<FileSystemDirectoryHandle> {
      let current = handle;
      for (const name of names) {
        current = await current.getDirectoryHandle(name);
      }
      return current;
    }
    return {
      name: handle.name,
      handle,
      folder: (path) => descend(namesIn(path)).then(fromHandle, ignoreMissing),
      file(path) {
        const names = namesIn(path);
        return descend(names.slice(0, -1))
          .then((parent) => parent.getFileHandle(names.at(-1) ?? ""))
          .then((file) => file.getFile(), ignoreMissing);
      },
      async subfolders() {
        const children = await Array.fromAsync(handle.values());
        return children.filter((child) => child.kind === "directory").map(fromHandle);
      },
    };
  }

  export function fromEntry(entry: FileSystemDirectoryEntry): Folder {
    const find = (method: "getDirectory" | "getFile", path: string) =>
      new Promise<FileSystemEntry>((resolve, reject) => entry[method](path, {}, resolve, reject));
    return {
      name: entry.name,
      async folder(path) {
        const found = path ? await find("getDirectory", path).catch(ignoreMissing) : entry;
        return found && fromEntry(found as FileSystemDirectoryEntry);
      },
      async file(path) {
        const found = await find("getFile", path).catch(ignoreMissing);
        return (
          found &&
          new Promise((resolve, reject) => (found as FileSystemFileEntry).file(resolve, reject))
        );
      },
      async subfolders() {
        const reader = entry.createReader();
        const readBatch = () =>
          new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
        const children: FileSystemEntry[] = [];
        for (let batch = await readBatch(); batch.length > 0; batch = await readBatch()) {
          children.push(...batch);
        }
        const folders = children.filter((child) => child.isDirectory);
        return folders.map((child) => fromEntry(child as FileSystemDirectoryEntry));
      },
    };
  }

  /**
   * Whether the disk or the browser refused a read. Chromium throws a `TypeError` for names that it
   * considers unsafe, such as `aux.c` or `a:b.js`. See https://fs.spec.whatwg.org/#valid-file-name
   */
  export function isReadError(error: unknown): boolean {
    const isRefusedName = error instanceof TypeError && /name is not allowed/i.test(error.message);
    return error instanceof DOMException || isRefusedName;
  }

  /** Joins paths, and resolves `.` and `..`. Gives `undefined` if the result is above the start. */
  export function join(...paths: string[]): string | undefined {
    const names: string[] = [];
    for (const name of paths.flatMap(namesIn)) {
      if (name !== "..") {
        names.push(name);
      } else if (names.pop() === undefined) {
        return undefined;
      }
    }
    return names.join("/");
  }

  function namesIn(path: string): string[] {
    return path.split("/").filter((name) => name !== "" && name !== ".");
  }

  function ignoreMissing(error: unknown): undefined {
    const names = ["NotFoundError", "TypeMismatchError"];
    if (!(error instanceof DOMException && names.includes(error.name))) {
      throw error;
    }
  }
}
