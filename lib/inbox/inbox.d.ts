declare namespace Gangway.Inbox {
  /** One update of a thread. Times are milliseconds since 1970. */
  interface Update {
    id: string;
    updatedAt: number;
  }

  /** A GitHub notification or a GitLab to-do item. */
  interface Thread extends Update {
    title: string;
    /** In the host's own words. `ThreadKinds` explains both. */
    type: string;
    reason: string;
    /** Stays the same through a rename. */
    repositoryId: string;
    /** The full name, or empty where the host gave none. */
    repository: string;
    /** A web page on the account's host, worked out without a request. */
    url: string;
    number?: number;
    releaseId?: number;
    /** GitLab says these with the list. On GitHub they come with the details. */
    isByBot?: boolean;
    isClosed?: boolean;
  }

  /** What GraphQL adds to an issue or pull request, as of the thread's `updatedAt`. */
  interface Details {
    updatedAt: number;
    readAt: number;
    state?: "OPEN" | "DRAFT" | "CLOSED" | "MERGED";
    checks?: string;
    ownReview?: string;
    isByBot?: boolean;
  }

  /** Hides an update that the user dealt with, while the host may still list it. */
  interface Dismissal {
    updatedAt: number;
    until: number;
    /** The run of the worker that is still telling the host. */
    pendingIn?: string;
  }

  /** The newest time seen in a list, and the threads that had it. */
  interface Watermark {
    updatedAt: number;
    ids: string[];
  }

  /** All that is stored for one account. */
  interface Mailbox {
    /** As the host last listed them, newest first. */
    threads: Thread[];
    /** How many older unread threads there are beyond those kept. */
    unlisted: number;
    /** How many the host counts but doesn't list. GitLab drops forbidden to-dos after paging. */
    withheld: number;
    /** Single sign-on kept some organisations out of the list. */
    isPartial: boolean;
    dismissed: Record<string, Dismissal>;
    details: Record<string, Details>;
    /** The threads that were last read here, the latest first. */
    recentlyRead: (Thread & { readAt: number })[];
    /** Every name seen for each repository's id, so that filters follow a rename. */
    names: Record<string, string[]>;
    /** Absent until the first list has come. */
    watermark?: Watermark;
    attemptedAt: number;
    answeredAt: number;
    wholeListAt: number;
    hostIntervalMs: number;
    failure?: Api.ErrorInfo;
    failuresInARow: number;
    /** The worker stopped while marking threads. The next action clears it. */
    wasInterrupted?: boolean;
    detailsPause?: { until: number; lengthMs: number };
  }

  /** An account's mailbox as the list, the badge and alerts all see it. */
  interface Slice {
    account: AccountSummary;
    mailbox: Mailbox;
    shown: Thread[];
    /** How many threads the filters hide. */
    hidden: number;
    /** Those among them that are by bots, merged or closed. */
    noise: Thread[];
    count: number;
  }

  /** What a row of the list shows. */
  interface Entry {
    account: AccountSummary;
    thread: Thread;
    details?: Details;
    /** Several accounts are listed, so the heading above the row says whose it is. */
    namesAccount?: boolean;
  }

  type Action = "read" | "done" | "unsubscribe" | "read-repository" | "read-all";
}

declare namespace Gangway.Messages {
  interface Table {
    /** Polls the accounts that are due, or that couldn't be reached. */
    "inbox.poll": { request: undefined; reply: undefined };
    /** Asks every account now. */
    "inbox.refresh": { request: undefined; reply: undefined };
    /** `seen` is what the user had in front of them. */
    "inbox.act": {
      request: { accountId: string; action: Inbox.Action; seen: Inbox.Update[] };
      reply: undefined;
    };
    "inbox.open": {
      request: { accountId: string; id: string; inBackground: boolean };
      reply: undefined;
    };
    "inbox.loadDetails": { request: { accountId: string; ids: string[] }; reply: undefined };
    /** The sender's tab shows a page that may be a thread's. */
    "inbox.visited": { request: undefined; reply: undefined };
    /** The number for the title of the sender's tab. */
    "inbox.count": { request: undefined; reply: number };
  }

  interface TabTable {
    "inbox.count": { request: number; reply: undefined };
  }
}
