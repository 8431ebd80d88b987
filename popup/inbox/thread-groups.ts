/** The order of the inbox's list. */
namespace Gangway.ThreadGroups {
  export interface Group {
    key: string;
    /** All of the repository's, with a row or not. */
    entries: Inbox.Entry[];
    rows: [Inbox.Entry, ...Inbox.Entry[]];
  }

  /** As many as fit the popup, so that its first paint waits for no others. */
  export const FIRST_ROWS = 8;

  export function entriesOf(slices: Inbox.Slice[]): Inbox.Entry[] {
    const namesAccount = slices.length > 1;
    const entries = slices.flatMap(({ account, mailbox, shown }) =>
      shown.map((thread) => ({
        account,
        thread,
        details: mailbox.details[thread.id],
        namesAccount,
      })),
    );
    return entries.sort((a, b) => b.thread.updatedAt - a.thread.updatedAt);
  }

  /** The repositories that the first `limit` rows reach, the one with the newest thread first. */
  export function first(limit: number, newestFirst: Inbox.Entry[]): Group[] {
    const groups: Group[] = [];
    let room = limit;
    for (const [key, entries] of Map.groupBy(newestFirst, keyOf)) {
      const [newest, ...older] = entries.slice(0, room);
      if (!newest) {
        break;
      }
      groups.push({ key, entries, rows: [newest, ...older] });
      room -= 1 + older.length;
    }
    return groups;
  }

  function keyOf({ account, thread }: Inbox.Entry): string {
    return `${account.accountId} ${thread.repositoryId}`;
  }
}
