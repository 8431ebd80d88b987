/**
 * Checks a ZIP's paths as Windows and macOS will read them.
 *
 * To Git a name is any bytes. Those systems ignore case and some characters, so two names can be
 * one file there, and a name can mean `..` or `.git` without being spelled so. An entry that could
 * do harm is left out of the ZIP. A name that is only lost or refused stays, and the user is told.
 */
namespace Gangway.DiskNames {
  export interface Problem {
    kind: "same-name" | "merged-folder" | "refused" | "trimmed" | "long-name" | "long-path";
    /** A folder's path ends in "/". */
    path: string;
  }

  export const LINK_MODE = "120000";

  /** A name's length has 16 bits in a ZIP, and a character takes up to 3 bytes. */
  const MAX_ZIP_PATH = 20_000;
  const MAX_NAME = 255;
  const MAX_WINDOWS_PATH = 259;

  /** The macOS file system HFS+ skips these when it compares names. */
  const IGNORED_CHARACTERS = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
  /** Windows splits at backslashes too, and ignores spaces at the end of a name. */
  const LEAVES_FOLDER = /(^|\/)\.?(\/|$)|(^|[/\\])\.\. *([/\\:]|$)|\0/;
  /**
   * Git never checks this out, since it could plant hooks. On Windows, `git~1` is its short name,
   * and what follows a colon names a part of the same file or folder.
   */
  const GIT_FOLDER = /(^|[/\\])(\.git|git~1)[. ]*([/\\:]|$)/;
  /** On Windows, `name::$INDEX_ALLOCATION` is another way to write the folder `name`. */
  const FOLDER_STREAM = /:[^:]*:\$index_allocation$/;

  // https://learn.microsoft.com/windows/win32/fileio/naming-a-file
  const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\.|$)/i;
  const WINDOWS_FORBIDDEN = /[<>:"\\|?*]|[^ -\uffff]/;

  /** Finds repeated paths, and paths that leave the folder or enter `.git`. */
  export function unsafeEntries(entries: TreeEntry[]): Set<TreeEntry> {
    const unsafe = new Set<TreeEntry>();
    const seen = new Set<string>();
    for (const entry of entries) {
      if (isUnsafePath(entry.path) || seen.has(entry.path)) {
        unsafe.add(entry);
      }
      seen.add(entry.path);
    }
    return unsafe;
  }

  function isUnsafePath(path: string): boolean {
    return (
      path.length > MAX_ZIP_PATH ||
      LEAVES_FOLDER.test(path.replace(IGNORED_CHARACTERS, "")) ||
      GIT_FOLDER.test(foldCase(path))
    );
  }

  /** The paths of the symbolic links that another of `entries` would be written through. */
  export function unsafeLinks(entries: TreeEntry[]): Set<string> {
    const links = entries.filter(({ mode }) => mode === LINK_MODE);
    const folders = new Set<string>();
    for (const { path, type } of links.length > 0 ? entries : []) {
      // A submodule is a folder itself.
      const end = type === "commit" ? undefined : -1;
      for (const folder of ArchiveNames.withAncestors(locationOf(path)).slice(0, end)) {
        folders.add(folder);
      }
    }
    return new Set(links.map(({ path }) => path).filter((path) => folders.has(locationOf(path))));
  }

  /** `paths` are the ZIP's entries. A folder with a bad name is listed once, without its files. */
  export function problems(paths: string[]): Problem[] {
    const found: Problem[] = [];
    const spellings = new Map<string, string[]>();
    for (const path of withFolders(paths)) {
      const plain = path.replace(/\/$/, "");
      const kind = problemOfName(plain.slice(plain.lastIndexOf("/") + 1));
      if (kind) {
        found.push({ kind, path });
      } else if (path === plain && path.length > MAX_WINDOWS_PATH) {
        found.push({ kind: "long-path", path });
      }
      const key = foldCase(plain).split("/").map(trimForWindows).join("/");
      const same = spellings.get(key) ?? [];
      same.push(path);
      spellings.set(key, same);
    }
    for (const same of [...spellings.values()].filter(({ length }) => length > 1)) {
      const kind = same.every((path) => path.endsWith("/")) ? "merged-folder" : "same-name";
      for (const path of same) {
        found.push({ kind, path });
      }
    }
    return found;
  }

  /** `system` is the `os` of `chrome.runtime.getPlatformInfo`. */
  export function affects(system: string, { kind }: Problem): boolean {
    const isAboutCase = kind === "same-name" || kind === "merged-folder";
    return system === "win" || kind === "long-name" || (system === "mac" && isAboutCase);
  }

  function withFolders(paths: string[]): Set<string> {
    const all = new Set<string>();
    for (const path of paths) {
      for (let end = path.indexOf("/"); end >= 0; end = path.indexOf("/", end + 1)) {
        all.add(path.slice(0, end + 1));
      }
      all.add(path);
    }
    return all;
  }

  function problemOfName(name: string): Problem["kind"] | undefined {
    if (name.length > MAX_NAME) {
      return "long-name";
    }
    if (WINDOWS_DEVICE.test(name) || WINDOWS_FORBIDDEN.test(name)) {
      return "refused";
    }
    return trimForWindows(name) === name ? undefined : "trimmed";
  }

  /** Equal for two paths that either system may take for one. */
  function locationOf(path: string): string {
    const names = foldCase(path).split(/[/\\]/);
    return names
      .map((name) => trimForWindows(name.replace(FOLDER_STREAM, "")))
      .filter(Boolean)
      .join("/");
  }

  /** Changing the case both ways also joins "ß" with "ss", and "ſ" with "s". */
  function foldCase(path: string): string {
    if (/^[ -~]*$/.test(path)) {
      return path.toLowerCase();
    }
    const visible = path.replace(IGNORED_CHARACTERS, "").normalize("NFD");
    return visible.toLowerCase().toUpperCase().toLowerCase().replaceAll("ς", "σ").normalize("NFD");
  }

  /** Windows removes dots and spaces from the end of a name. */
  function trimForWindows(name: string): string {
    let end = name.length;
    while (end > 0 && ". ".includes(name.charAt(end - 1))) {
      end -= 1;
    }
    return name.slice(0, end);
  }
}
