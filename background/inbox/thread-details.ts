/** State, checks and the user's own review, for the rows that the popup shows. Polls ask only for the filters that need them. */
namespace Gangway.ThreadDetails {
  /** Larger queries run into GitHub's time limit, which costs extra points. */
  const BATCH_SIZE = 25;
  /** The part of the GraphQL quota that is left to the user's other tools. */
  const RESERVED_SHARE = 0.2;
  const MINUTE_MS = 60_000;
  const HOUR_MS = 60 * MINUTE_MS;
  const PASSING_FAILURES: Api.FailureKind[] = [
    "server",
    "timeout",
    "offline",
    "not-json",
    "rate-limited",
  ];

  const FRAGMENT = `fragment Subject on UniformResourceLocatable {
    ... on Issue { issueState: state author { __typename } }
    ... on PullRequest { state isDraft author { __typename } statusCheckRollup { state } viewerLatestReview { state } }
  }`;

  interface SubjectNode {
    issueState?: "OPEN" | "CLOSED";
    state?: "OPEN" | "CLOSED" | "MERGED";
    isDraft?: boolean;
    author?: { __typename: string } | null;
    statusCheckRollup?: { state: string } | null;
    viewerLatestReview?: { state: string } | null;
  }

  async function load(account: AccountSummary, ids: string[]): Promise<void> {
    const mailbox = await Mailboxes.get(account);
    const wanted = mailbox.threads.filter(
      (thread) => ids.includes(thread.id) && isOutdated(thread, mailbox.details[thread.id]),
    );
    if (Date.now() < (mailbox.detailsPause?.until ?? 0)) {
      return;
    }
    try {
      while (wanted.length > 0 && (await hasQuotaToSpare(account))) {
        const found = await ask(account, wanted.splice(0, BATCH_SIZE));
        await Mailboxes.change(account, ({ details }) => ({
          details: { ...details, ...found },
          detailsPause: undefined,
        }));
        await UnreadIndicators.update();
      }
    } catch (error) {
      // The rows do without. The list's own poll says what is wrong with the host.
      ApiError.ignore(error);
      await Mailboxes.change(account, ({ detailsPause }) => {
        const lengthMs = Math.min((detailsPause?.lengthMs ?? MINUTE_MS) * 2, HOUR_MS);
        return { detailsPause: { lengthMs, until: Date.now() + lengthMs } };
      });
    }
  }

  /** Checks change without the thread changing, and running ones soon will. */
  function isOutdated(thread: Inbox.Thread, known: Inbox.Details | undefined): boolean {
    if (!thread.number || !thread.repository || !["Issue", "PullRequest"].includes(thread.type)) {
      return false;
    }
    if (known?.updatedAt !== thread.updatedAt || known.isByBot === undefined) {
      return true;
    }
    const lifetime = known.checks === "PENDING" ? MINUTE_MS : HOUR_MS;
    return known.checks !== undefined && Date.now() - known.readAt > lifetime;
  }

  async function hasQuotaToSpare(account: AccountSummary): Promise<boolean> {
    const { limit = 0, remaining = Infinity } = await RateLimits.current(account, "graphql");
    return remaining > limit * RESERVED_SHARE;
  }

  async function ask(account: AccountSummary, threads: Inbox.Thread[]) {
    const urls = Object.fromEntries(threads.map(({ url }, at) => [`t${at}`, url.split("#")[0]]));
    let nodes: Record<string, SubjectNode | null> = {};
    try {
      const document = documentFor(Object.keys(urls));
      const client = Transport.client(account);
      nodes = (await client.graphql<typeof nodes>(document, urls, { attempts: 1 })).data;
    } catch (error) {
      // Any other failure says that the token can't see these subjects, which isn't asked twice.
      if (!(error instanceof ApiError) || ApiError.is(error, ...PASSING_FAILURES)) {
        throw error;
      }
    }
    return Object.fromEntries(threads.map((one, at) => [one.id, detailsOf(one, nodes[`t${at}`])]));
  }

  /** Notifications carry no node ids, so each subject needs a field of its own. */
  function documentFor(names: string[]): string {
    const variables = names.map((name) => `$${name}: URI!`);
    const fields = names.map((name) => `${name}: resource(url: $${name}) { ...Subject }`);
    return ["query Subjects(", ...variables, ") {", ...fields, "}", FRAGMENT].join("\n");
  }

  function detailsOf({ updatedAt }: Inbox.Thread, node?: SubjectNode | null): Inbox.Details {
    const state = node?.state ?? node?.issueState;
    return {
      updatedAt,
      readAt: Date.now(),
      state: node?.isDraft && state === "OPEN" ? "DRAFT" : state,
      checks: node?.statusCheckRollup?.state,
      ownReview: node?.viewerLatestReview?.state,
      isByBot: node?.author?.__typename === "Bot",
    };
  }

  async function loadInTurn(account: AccountSummary, ids: string[]): Promise<void> {
    if (account.provider === "github") {
      await navigator.locks.request(`inbox details ${account.accountId}`, () => load(account, ids));
    }
  }

  /** Each update of a thread is asked about once. */
  export async function loadForFilters(account: AccountSummary): Promise<void> {
    if (InboxFilters.needDetails(await Settings.load())) {
      const { threads, details } = await Mailboxes.get(account);
      const isKnown = ({ id, updatedAt }: Inbox.Thread) =>
        details[id]?.updatedAt === updatedAt && details[id].isByBot !== undefined;
      await KeepAwake.during(
        loadInTurn(
          account,
          threads.filter((one) => !isKnown(one)).map(({ id }) => id),
        ),
      );
    }
  }

  Router.handle("inbox.loadDetails", async ({ accountId, ids }) => {
    const account = await Accounts.summary(accountId);
    await (account && loadInTurn(account, ids));
  });
}
