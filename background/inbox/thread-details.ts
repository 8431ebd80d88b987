/**
 * Loads the details that the list of notifications lacks: the state, the checks and the user's own
 * review of each issue or pull request. They count against the rate limit, so they are loaded only
 * for the rows that the popup shows, and for filters that need them.
 */
namespace Gangway.ThreadDetails {
  /** Larger queries exceed GitHub's time limit, which costs extra points. */
  const BATCH_SIZE = 25;
  /** The share of the GraphQL rate limit that is left for the user's other tools. */
  const RESERVED_SHARE = 0.2;
  const MINUTE_MS = 60_000;
  const HOUR_MS = 60 * MINUTE_MS;

  /** Loads the details that the filters need, once for each update of a notification. */
  export async function loadForFilters(account: AccountSummary): Promise<void> {
    if (InboxFilters.needDetails(await Settings.load())) {
      const { threads, details } = await Mailboxes.get(account);
      const isKnown = ({ id, updatedAt }: Inbox.Thread) =>
        details[id]?.updatedAt === updatedAt && details[id].isByBot !== undefined;
      await KeepAwake.during(
        loadFor(
          account,
          threads.filter((one) => !isKnown(one)).map(({ id }) => id),
        ),
      );
    }
  }

  /** The details stay on screen until they have been read again. */
  export function expireAll(account: AccountRef): Promise<void> {
    return Mailboxes.change(account, ({ details }) => {
      const expired = Object.entries(details).map(([id, one]) => [id, { ...one, readAt: 0 }]);
      return { details: Object.fromEntries(expired), detailsPause: undefined };
    });
  }

  export async function loadFor(account: AccountSummary, ids: string[]): Promise<void> {
    const source = InboxSources.of(account);
    const readDetails = source.readDetails?.bind(source);
    if (readDetails && ids.length > 0) {
      const lock = `inbox details ${account.accountId}`;
      await navigator.locks.request(lock, () => load(account, ids, readDetails));
    }
  }

  async function load(
    account: AccountSummary,
    ids: string[],
    readDetails: Required<Inbox.Source>["readDetails"],
  ): Promise<void> {
    const mailbox = await Mailboxes.get(account);
    const wanted = mailbox.threads.filter(
      (thread) => ids.includes(thread.id) && isOutdated(thread, mailbox.details[thread.id]),
    );
    if (Date.now() < (mailbox.detailsPause?.until ?? 0)) {
      return;
    }
    try {
      while (wanted.length > 0 && (await hasQuotaToSpare(account))) {
        const found = await readDetails(wanted.splice(0, BATCH_SIZE));
        await Mailboxes.change(account, ({ details }) => ({
          details: { ...details, ...found },
          detailsPause: undefined,
        }));
        await Indicators.update();
      }
    } catch (error) {
      // The rows are usable without details. The list's own poll reports problems with the site.
      ApiError.ignore(error);
      await Mailboxes.change(account, ({ detailsPause }) => {
        const lengthMs = Math.min((detailsPause?.lengthMs ?? MINUTE_MS) * 2, HOUR_MS);
        return { detailsPause: { lengthMs, until: Date.now() + lengthMs } };
      });
    }
  }

  /** Checks can change without an update of the notification, so their details expire. */
  function isOutdated(thread: Inbox.Thread, known: Inbox.Details | undefined): boolean {
    if (!thread.number || !thread.repository || !["Issue", "PullRequest"].includes(thread.type)) {
      return false;
    }
    if (
      known?.updatedAt !== thread.updatedAt ||
      known.isByBot === undefined ||
      known.readAt === 0
    ) {
      return true;
    }
    const lifetime = known.checks === "PENDING" ? MINUTE_MS : HOUR_MS;
    return known.checks !== undefined && Date.now() - known.readAt > lifetime;
  }

  async function hasQuotaToSpare(account: AccountSummary): Promise<boolean> {
    const { limit = 0, remaining = Infinity } = await RateLimits.current(account, "graphql");
    return remaining > limit * RESERVED_SHARE;
  }

  Router.handle("inbox.loadDetails", async ({ accountId, ids }) => {
    const account = await Accounts.summary(accountId);
    await (account && loadFor(account, ids));
  });
}
