/**
 * Reads the files that have a meaning to Git: `.gitattributes` and `.gitmodules`.
 *
 * A file can look like an LFS pointer without being one, for example in documentation about LFS.
 * Git leaves such a file as it is, because `.gitattributes` doesn't put it in LFS. A download does
 * the same.
 */
namespace Gangway.GitFiles {
  interface AttributesFile {
    /** The folder that holds it. */
    folder: string;
    text: string;
  }

  const ATTRIBUTES_LINE = /^\s*(?:"((?:\\.|[^"\\])*)"|([^\s#]\S*))\s+(.*)/;
  const GLOB_PART = /(?<=^|\/)\*\*\/|(?<=\/)\*\*$|\*+|\?|\[\[:space:\]\]|\[[!^]?[^\]]+\]|\\?./gsu;

  /** The text of a file such as `.gitmodules`, or "" if it doesn't exist. */
  export async function read(
    { contents, plan, backoff }: DownloadContext,
    folder: string,
    name: string,
  ): Promise<string> {
    const rows = await plan.listing.rows(folder);
    const file = rows.find(({ path, type }) => type === "blob" && path.split("/").at(-1) === name);
    const [source] = file ? await contents.fileSources(plan.commit, file) : [];
    return source ? Http.text(await backoff.run(source)) : "";
  }

  /**
   * Saves a pointer as a normal file if the LFS server doesn't have it and LFS doesn't track it.
   */
  export async function acceptFalsePointers(context: DownloadContext): Promise<void> {
    const texts = new Map<string, string>();

    async function isTracked({ path }: TreeEntry): Promise<boolean> {
      const folders = ["", ...ArchiveNames.withAncestors(path).slice(0, -1)];
      for (const folder of folders.filter((one) => !texts.has(one))) {
        texts.set(folder, await read(context, folder, ".gitattributes"));
      }
      const files = folders.map((folder) => ({ folder, text: texts.get(folder) ?? "" }));
      return isInLfs(path, files);
    }

    async function isUntracked({ files }: PendingBlob): Promise<boolean> {
      for (const file of files) {
        if (await isTracked(file)) {
          return false;
        }
      }
      return true;
    }

    for (const item of context.pending.lfsObjects) {
      const isAbsent = item.failure?.kind === "refused" || item.failure?.kind === "not-found";
      // If `.gitattributes` can't be read, the file stays missing.
      if (isAbsent && (await isUntracked(item).catch(ApiError.ignore))) {
        await context.pending.acceptPointer(item);
      }
    }
  }

  /** `files` are the `.gitattributes` above `path`, outermost first. The last `filter` wins. */
  export function isInLfs(path: string, files: AttributesFile[]): boolean {
    const macros = new Map<string, string[]>();
    let filter = "";
    for (const { folder, text } of files) {
      const inner = folder ? path.slice(folder.length + 1) : path;
      for (const line of text.replace(/^\ufeff/, "").split("\n")) {
        const [, quoted, bare = "", rest = ""] = ATTRIBUTES_LINE.exec(line) ?? [];
        const attributes = rest.split(/\s+/).flatMap((name) => macros.get(name) ?? name);
        if (bare.startsWith("[attr]")) {
          macros.set(bare.slice("[attr]".length), attributes);
        } else if (matches(quoted ?? bare, inner)) {
          filter = attributes.findLast((name) => /^[-!]?filter(=|$)/.test(name)) ?? filter;
        }
      }
    }
    return filter === "filter=lfs";
  }

  /** A pattern without a slash is for the name alone, at any depth. */
  function matches(pattern: string, path: string): boolean {
    const subject = pattern.includes("/") ? path : (path.split("/").at(-1) ?? "");
    const source = pattern.replace(/^\//, "").replace(GLOB_PART, toRegExp);
    try {
      return new RegExp(`^${source}$`, "s").test(subject);
    } catch {
      // A range such as `[z-a]` matches nothing in Git.
      return false;
    }
  }

  function toRegExp(part: string, offset: number, pattern: string): string {
    if (part === "**/") {
      return "(?:.*/)?";
    }
    if (part.startsWith("*")) {
      const isLastFolder =
        part === "**" && pattern[offset - 1] === "/" && offset + 2 === pattern.length;
      return isLastFolder ? ".+" : "[^/]*";
    }
    if (part === "?") {
      return "[^/]";
    }
    if (part === "[[:space:]]") {
      return "\\s";
    }
    if (part.length > 2 && part.startsWith("[")) {
      return `(?!/)${part.replace(/^\[!/, "[^")}`;
    }
    return part.replace(/^\\(?=.)/, "").replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  }
}
