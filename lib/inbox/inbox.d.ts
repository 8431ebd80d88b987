declare namespace Gangway.Inbox {
  /** One update of a thread. Times are milliseconds since 1970. */
  interface Update {
    id: string;
    updatedAt: number;
  }

  /** A GitHub notification or a GitLab to-do item. */
  interface Thread extends Update {
    title: string;
    /** `type` and `reason` are the site's own values. `ThreadKinds` has their labels. */
    type: string;
    reason: string;
    /** Stays the same through a rename. */
    repositoryId: string;
    /** The full name, or empty where the site gave none. */
    repository: string;
    /** A web page on the account's site, worked out without a request. */
    url: string;
    number?: number;
    releaseId?: number;
    /** GitLab reports these two in the list. On GitHub they are part of the details. */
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

  /** Hides an update that the user has marked, for as long as the site may still list it. */
  interface Dismissal {
    updatedAt: number;
    until: number;
    /**
     * The id of the worker that is still sending the request. Each start of the worker has a new
     * id.
     */
    pendingIn?: string;
  }

  /** An action that waits for a few seconds before it is sent, so that the user can undo it. */
  interface PendingAction {
    /** The same in every mailbox that one click has changed. */
    id: string;
    action: Action;
    threads: Thread[];
    sendAt: number;
  }

  /** The newest time seen in a list, and the threads that had it. */
  interface Watermark {
    updatedAt: number;
    ids: string[];
  }

  /** All that is stored for one account. */
  interface Mailbox {
    /** As the site last listed them, newest first. */
    threads: Thread[];
    /** How many older unread threads the site has beyond the stored ones. */
    unlisted: number;
    /** How many the site counts but doesn't list. GitLab removes forbidden to-dos after paging. */
    withheld: number;
    /** Organisations that need single sign-on are missing from the list. */
    isPartial: boolean;
    dismissed: Record<string, Dismissal>;
    /** The oldest first. */
    pending: PendingAction[];
    /** Why a pending action failed. It is removed once the popup has shown it. */
    actionFailure?: { action: Action; error: Api.ErrorInfo };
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

  /** An account's mailbox after the user's filters. The list, the badge and alerts all use this. */
  interface Filtered {
    account: AccountSummary;
    mailbox: Mailbox;
    shown: Thread[];
    /** How many threads the filters hide. */
    hidden: number;
    /**
     * The threads that are hidden because a bot opened them, or because they are merged or closed.
     */
    noise: Thread[];
    count: number;
  }

  /** What a row of the list shows. */
  interface Entry {
    account: AccountSummary;
    thread: Thread;
    details?: Details;
    /** Several accounts are listed, so the heading above the row says whose it is. */
    showsLogin?: boolean;
  }

  type Action = "read" | "done" | "unsubscribe" | "read-repository" | "read-all";
}

declare namespace Gangway.Messages {
  interface Table {
    /** Polls the accounts that are due, or that couldn't be reached. */
    "inbox.poll": { request: undefined; reply: undefined };
    /** Polls every account now. With `isForced`, nothing is taken from earlier polls. */
    "inbox.refresh": { request: { isForced: boolean } | undefined; reply: undefined };
    /** `seen` holds the updates that were on screen. Later updates are not affected. */
    "inbox.act": {
      request: { accountId: string; action: Inbox.Action; seen: Inbox.Update[] };
      reply: undefined;
    };
    /** Like `inbox.act`, but it is sent a few seconds later, unless `inbox.undo` comes first. */
    "inbox.actLater": {
      request: { action: Inbox.Action; targets: { accountId: string; seen: Inbox.Update[] }[] };
      reply: undefined;
    };
    /** `id` is that of a `PendingAction`. */
    "inbox.undo": { request: { id: string }; reply: undefined };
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
