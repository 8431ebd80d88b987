/**
 * Reads and changes the bookmarks, which are kept in the synced settings.
 * A function that changes them must be given freshly loaded settings.
 */
namespace Gangway.Bookmarks {
  /** This many fill about a third of the browser's sync storage. */
  const MAX_BOOKMARKS = 200;
  export const MAX_LABEL_LENGTH = 80;

  type Entry = [key: string, bookmark: Jump.Bookmark];

  /** Takes each server's address from the settings, because it may have changed since bookmarking. */
  export function inOrder(settings: Settings.Values): Entry[] {
    return Object.entries(settings.bookmarks)
      .map(([key, bookmark]): Entry => {
        return [key, { ...bookmark, root: settings.hosts[bookmark.host]?.root }];
      })
      .sort(([, a], [, b]) => a.position - b.position);
  }

  export function find(settings: Settings.Values, repository: Jump.Identified): Entry | undefined {
    return inOrder(settings).find(([, bookmark]) => Identities.isSame(bookmark, repository));
  }

  export async function add(settings: Settings.Values, repository: Jump.Identified) {
    const entries = inOrder(settings);
    if (find(settings, repository)) {
      throw Failures.invalid(`${Places.project(repository)} is bookmarked already.`);
    }
    if (entries.length >= MAX_BOOKMARKS) {
      throw Failures.invalid(
        `You have ${MAX_BOOKMARKS} bookmarks, which is the limit. Remove one first.`,
      );
    }
    const position = (entries.at(-1)?.[1].position ?? 0) + 1;
    const bookmark = { ...Identities.of(repository, repository.id), label: "", position };
    await SettingsWriter.setItems("bookmarks", { [Identities.key(bookmark)]: bookmark });
  }

  export function remove(key: string): Promise<void> {
    return SettingsWriter.removeItem("bookmarks", key);
  }

  export async function setLabel({ bookmarks }: Settings.Values, key: string, label: string) {
    const bookmark = bookmarks[key];
    if (bookmark) {
      await SettingsWriter.setItems("bookmarks", { [key]: { ...bookmark, label: label.trim() } });
    }
  }

  /** Writes only the bookmarks that moved, so that another device's edits of the others are kept. */
  export function reorder(settings: Settings.Values, keys: string[]): Promise<void> {
    const moved = inOrder(settings).flatMap(([key, bookmark]): Entry[] => {
      const position = keys.indexOf(key) + 1;
      return position === bookmark.position ? [] : [[key, { ...bookmark, position }]];
    });
    return SettingsWriter.setItems("bookmarks", Object.fromEntries(moved));
  }

  /** Gives the bookmark of `former` the name and id of `current`. */
  export async function applyRename(
    settings: Settings.Values,
    former: Jump.Identified,
    current: Jump.Identified,
  ): Promise<void> {
    const [oldKey, bookmark] = find(settings, former) ?? [];
    const key = Identities.key(current);
    const isUpToDate = oldKey === key && bookmark && hasSameName(bookmark, current);
    if (!oldKey || !bookmark || isUpToDate) {
      return;
    }
    // If both names are bookmarked, keep the label and position of the bookmark that has the id.
    const kept = settings.bookmarks[key] ?? bookmark;
    await SettingsWriter.setItems("bookmarks", { [key]: { ...kept, ...current } });
    if (oldKey !== key) {
      await remove(oldKey);
    }
  }

  function hasSameName(a: Repository, b: Repository): boolean {
    return Places.project(a) === Places.project(b);
  }
}
