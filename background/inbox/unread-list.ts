/**
 * Reads an account's unread notifications exactly, with as few requests as possible.
 *
 * A list that fits on one page is simply read. A longer list is first requested with one
 * notification per page. That gives the newest notification, and the number of the last page is the
 * total. Full pages are then read only until they overlap the stored notifications and the count
 * equals that total.
 */
namespace Gangway.UnreadList {
  export const MAX_THREADS = 1000;

  export interface Result {
    threads: Inbox.Thread[];
    unlisted: number;
    withheld: number;
    /** Every notification came from the site in this poll, and none from the stored list. */
    isWhole: boolean;
    headers: Record<string, string>;
  }

  type Pages = Pick<Inbox.Source, "pageSize" | "pages" | "countsHiddenItems">;

  export async function read(source: Pages, known: Inbox.Mailbox): Promise<Result> {
    const isLong = known.threads.length + known.unlisted > source.pageSize;
    const probe = isLong ? await readNewestAndTotal(source) : undefined;
    const { withheld } = known;
    const listed = probe?.total === undefined ? undefined : probe.total - withheld;
    const joinWithKnown = (head: Inbox.Thread[]) => join(head, known, listed, source.pageSize);
    const unchanged = probe && joinWithKnown(probe.threads);
    if (unchanged) {
      return { ...unchanged, withheld, isWhole: false, headers: probe.reply.headers };
    }
    // By id, because a notification can move to the next page between two requests.
    const found = new Map<string, Inbox.Thread>();
    let headers = {};
    for await (const { threads, reply } of source.pages(source.pageSize)) {
      headers = reply.headers;
      for (const thread of threads.filter(({ id }) => !found.has(id))) {
        found.set(thread.id, thread);
      }
      if (!Api.linkTo("next", reply)) {
        break;
      }
      const head = [...found.values()];
      if (head.length >= MAX_THREADS) {
        const { total = head.length } = probe ?? (await readNewestAndTotal(source));
        return { ...limitLength(head, total), withheld: 0, isWhole: true, headers };
      }
      const joined = joinWithKnown(head);
      if (joined) {
        return { ...joined, withheld, isWhole: false, headers };
      }
    }
    const missing = Math.max((probe?.total ?? 0) - found.size, 0);
    const whole = limitLength([...found.values()], found.size);
    return { ...whole, withheld: source.countsHiddenItems ? missing : 0, isWhole: true, headers };
  }

  /** A page's items, except those without an id. */
  export function itemsOf<Item>({ host }: Host, { data }: Api.Reply<Item[]>): Item[] {
    if (!Array.isArray(data)) {
      throw Failures.refused(`${host} didn't answer with a list. Try again in a moment.`);
    }
    return data.filter((item) => Shape.isObject(item) && item.id);
  }

  /** `total` is absent where the site doesn't name its last page. */
  async function readNewestAndTotal(source: Pages): Promise<Inbox.ListPage & { total?: number }> {
    const page: Inbox.ListPage = (await source.pages(1)[Symbol.asyncIterator]().next()).value;
    if (!Api.linkTo("next", page.reply)) {
      return { ...page, total: page.threads.length };
    }
    const last = URL.parse(Api.linkTo("last", page.reply) ?? "")?.searchParams.get("page");
    return { ...page, total: Number(last) || undefined };
  }

  /**
   * Continues `head` with the stored notifications. Returns nothing unless the result matches
   * `total`.
   */
  function join(
    head: Inbox.Thread[],
    known: Inbox.Mailbox,
    total: number | undefined,
    minThreads: number,
  ) {
    const last = head.at(-1);
    const overlapIndex = known.threads.findIndex(
      ({ id, updatedAt }) => id === last?.id && updatedAt === last.updatedAt,
    );
    if (overlapIndex < 0 || total === undefined) {
      return undefined;
    }
    const inHead = new Set(head.map(({ id }) => id));
    const tail = known.threads.slice(overlapIndex + 1).filter(({ id }) => !inHead.has(id));
    const whole = [...head, ...tail];
    // The site's total may or may not still include the notifications that the user dismissed.
    const withoutDismissed = [
      ...head,
      ...tail.filter((thread) => !Mailboxes.isDismissed(known, thread)),
    ];
    const threads = [whole, withoutDismissed].find(
      ({ length }) => length + known.unlisted === total,
    );
    const needsRefill = known.unlisted > 0 && withoutDismissed.length < minThreads;
    return threads && !needsRefill ? limitLength(threads, total) : undefined;
  }

  function limitLength(all: Inbox.Thread[], total: number) {
    const threads = all.slice(0, MAX_THREADS);
    return { threads, unlisted: Math.max(total - threads.length, 0) };
  }
}
