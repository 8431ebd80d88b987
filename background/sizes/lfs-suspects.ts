/** Finds LFS files in a listing that doesn't mark them: by their size, and by `.gitattributes`. */
namespace Gangway.LfsSuspects {
  /** Gives a file's text, if it can be had. */
  type Read = (path: string) => Promise<string | undefined>;

  const ATTRIBUTES = ".gitattributes";
  /** A pointer is 125 bytes and the digits of its content's size. */
  const POINTER_BYTES = { least: 126, most: 137 };
  const MAX_READS = 4;

  export async function mark(index: SizeIndex.Index, read: Read): Promise<void> {
    const suspects = [...find(index)];
    const rulePaths = new Set(suspects.flatMap((suspect) => suspect.rulePaths));
    const unread = [...rulePaths].filter((path) => index.get(path)?.lfsEndings === undefined);
    await Promise.all(
      unread.map(async (path, position) => {
        const text =
          position < MAX_READS ? await read(SizeIndex.join(path, ATTRIBUTES)) : undefined;
        SizeIndex.folderAt(index, path).lfsEndings = Shape.text(text) ? endingsIn(text) : null;
      }),
    );
    for (const { folder, name, path, rulePaths } of suspects) {
      const rules = rulePaths.map((rulePath) => index.get(rulePath)?.lfsEndings);
      if (rules.some((endings) => endings?.some((ending) => `/${path}`.endsWith(ending)))) {
        SizeIndex.mark(folder, name, "lfs");
      } else if (rules.includes(null)) {
        SizeIndex.mark(folder, name, "possible-lfs");
      }
    }
  }

  function* find(index: SizeIndex.Index) {
    for (const [directory, folder] of index) {
      for (const [name, bytes] of folder.files) {
        const fits = bytes && bytes >= POINTER_BYTES.least && bytes <= POINTER_BYTES.most;
        if (fits && name !== ATTRIBUTES && !folder.marks?.has(name)) {
          const path = SizeIndex.join(directory, name);
          yield { folder, name, path, rulePaths: foldersWithRules(index, directory) };
        }
      }
    }
  }

  function foldersWithRules(index: SizeIndex.Index, path: string): string[] {
    const above = path ? foldersWithRules(index, SizeIndex.split(path)[0]) : [];
    return index.get(path)?.files.has(ATTRIBUTES) ? [...above, path] : above;
  }

  /** What follows each pattern's last wildcard. With a pointer's size, that is evidence enough. */
  function endingsIn(attributes: string): string[] {
    const rules = attributes.split("\n").map((line) => line.trim().split(/\s+/));
    return rules
      .filter(([pattern = "#", ...rest]) => !pattern.startsWith("#") && rest.includes("filter=lfs"))
      .map(([pattern = ""]) => pattern.split(/[*?\]]/).at(-1) ?? "");
  }
}
