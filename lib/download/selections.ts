/** Ticked rows on their way to the download page. Thousands of paths fit in no address. */
namespace Gangway.DownloadSelections {
  const MAX_CHARACTERS = 8_000_000;

  const store = new HistoryCache<string[]>("download-selections", {
    entries: 20,
    bytes: MAX_CHARACTERS,
  });

  /** Gives the id under which `read` finds the paths. */
  export async function keep(host: Host, paths: string[]): Promise<string> {
    if (!Array.isArray(paths) || paths.length === 0 || !paths.every(Shape.text)) {
      throw Failures.invalid("Tick at least one file or folder to download.");
    }
    const characters = paths.reduce((total, path) => total + path.length, 0);
    if (characters > MAX_CHARACTERS) {
      throw Failures.invalid("That is too many ticked rows. Download their folder instead.");
    }
    const id = crypto.randomUUID();
    await store.set(Accounts.anonymous(host), id, paths, characters);
    return id;
  }

  export async function read(host: Host, id: string): Promise<string[]> {
    const paths = await store.get(Accounts.anonymous(host), id);
    if (!paths) {
      throw Failures.invalid("This selection has expired. Tick the rows again.");
    }
    return paths;
  }
}
