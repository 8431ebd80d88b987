/**
 * Reads an account's unread threads in as few requests as give the exact list.
 *
 * A list of one page is simply read. A longer one is first asked for with one thread a page, which
 * gives the newest thread and, as the number of the last page, the total. Pages are then read only
 * until they join up with the known threads and the total comes out right.
 */
namespace Gangway.UnreadList {
  export const MAX_KEPT = 1000;

  export interface Result {
    threads: Inbox.Thread[];
    unlisted: number;
    withheld: number;
    /** Nothing was taken from what was known before. */
    isWhole: boolean;
    headers: Record<string, string>;
  }

  type Pages = Pick<Inbox.Source, "pageSize" | "pages" | "withholds">;

  export async function read(source: Pages, known: Inbox.Mailbox): Promise<Result> {
    const isLong = known.threads.length + known.unlisted > source.pageSize;
    const probe = isLong ? await probeOf(source) : undefined;
    const { withheld } = known;
    const listed = probe?.total === undefined ? undefined : probe.total - withheld;
    const joinedUp = (head: Inbox.Thread[]) => join(head, known, listed, source.pageSize);
    const unchanged = probe && joinedUp(probe.threads);
    if (unchanged) {
      return { ...unchanged, withheld, isWhole: false, headers: probe.reply.headers };
    }
    // By id, since a thread can slip to the next page between two requests.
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
      if (head.length >= MAX_KEPT) {
        const { total = head.length } = probe ?? (await probeOf(source));
        return { ...capped(head, total), withheld: 0, isWhole: true, headers };
      }
      const joined = joinedUp(head);
      if (joined) {
        return { ...joined, withheld, isWhole: false, headers };
      }
    }
    const uncounted = Math.max((probe?.total ?? 0) - found.size, 0);
    const whole = capped([...found.values()], found.size);
    return { ...whole, withheld: source.withholds ? uncounted : 0, isWhole: true, headers };
  }

  /** A page's items, without any that are too broken to act on. */
  export function itemsOf<Item>({ host }: Host, { data }: Api.Reply<Item[]>): Item[] {
    if (!Array.isArray(data)) {
      throw Failures.refused(`${host} didn't answer with a list. Try again in a moment.`);
    }
    return data.filter((item) => Shape.isObject(item) && item.id);
  }

  /** `total` is absent where the host doesn't name its last page. */
  async function probeOf(source: Pages): Promise<Inbox.ListPage & { total?: number }> {
    const page: Inbox.ListPage = (await source.pages(1)[Symbol.asyncIterator]().next()).value;
    if (!Api.linkTo("next", page.reply)) {
      return { ...page, total: page.threads.length };
    }
    const last = URL.parse(Api.linkTo("last", page.reply) ?? "")?.searchParams.get("page");
    return { ...page, total: Number(last) || undefined };
  }

  function join(
    head: Inbox.Thread[],
    known: Inbox.Mailbox,
    total: number | undefined,
    fewestKept: number,
  ) {
    const last = head.at(-1);
    const seam = known.threads.findIndex(
      ({ id, updatedAt }) => id === last?.id && updatedAt === last.updatedAt,
    );
    if (seam < 0 || total === undefined) {
      return undefined;
    }
    const inHead = new Set(head.map(({ id }) => id));
    const tail = known.threads.slice(seam + 1).filter(({ id }) => !inHead.has(id));
    const whole = [...head, ...tail];
    // The host may or may not have caught up with what the user dismissed.
    const caughtUp = [...head, ...tail.filter((thread) => !Mailboxes.isDismissed(known, thread))];
    const threads = [whole, caughtUp].find(({ length }) => length + known.unlisted === total);
    const runsLow = known.unlisted > 0 && caughtUp.length < fewestKept;
    return threads && !runsLow ? capped(threads, total) : undefined;
  }

  function capped(all: Inbox.Thread[], total: number) {
    const threads = all.slice(0, MAX_KEPT);
    return { threads, unlisted: Math.max(total - threads.length, 0) };
  }
}
