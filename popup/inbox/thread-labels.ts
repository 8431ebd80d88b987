/** The labels and icons of the inbox's list. */
namespace Gangway.ThreadLabels {
  export interface RowAction {
    action: Inbox.Action;
    icon: IconName;
    label: string;
    /** The keyboard shortcut, which is the same as in GitHub's own inbox. */
    key: string;
  }

  const DONE: RowAction = { action: "done", icon: "check", label: "Mark as done", key: "E" };

  const ACTIONS: Record<Provider, RowAction[]> = {
    github: [
      { action: "read", icon: "read", label: "Mark as read", key: "I" },
      DONE,
      {
        action: "unsubscribe",
        icon: "bell-slash",
        label: "Unsubscribe and mark as read",
        key: "M",
      },
    ],
    gitlab: [DONE],
  };

  const STATES: Record<string, Marks.Mark> = {
    "Issue OPEN": { icon: "issue-opened", tone: "success", label: "Open issue" },
    "Issue CLOSED": { icon: "issue-closed", tone: "done", label: "Closed issue" },
    "PullRequest OPEN": { icon: "git-pull-request", tone: "success", label: "Open pull request" },
    "PullRequest DRAFT": {
      icon: "git-pull-request-draft",
      tone: "muted",
      label: "Draft pull request",
    },
    "PullRequest MERGED": { icon: "git-merge", tone: "done", label: "Merged pull request" },
    "PullRequest CLOSED": {
      icon: "git-pull-request-closed",
      tone: "danger",
      label: "Closed pull request",
    },
  };

  export function canMark(account: AccountSummary): boolean {
    return Accounts.canWrite(account) && !account.isRejected;
  }

  export function actions({ account }: Inbox.Entry): RowAction[] {
    return canMark(account) ? ACTIONS[account.provider] : [];
  }

  export function state({ thread, details }: Inbox.Entry): Marks.Mark {
    const { icon, label } = ThreadKinds.typeOf(thread);
    return STATES[`${thread.type} ${details?.state}`] ?? { icon, tone: "muted", label };
  }

  /** "#12 · Mentioned · 3 hours ago". */
  export function description({ account, thread }: Inbox.Entry): string {
    const isPull = ThreadKinds.typeOf(thread).id === "pull-request";
    const sign = isPull ? Providers.of(account).labels.pullSign : "#";
    const words = [
      thread.number && `${sign}${thread.number}`,
      ThreadKinds.reasonOf(thread).label,
      thread.updatedAt && Format.age(thread.updatedAt),
    ];
    return words.filter(Boolean).join(" · ");
  }

  export function marks({ details }: Inbox.Entry): Marks.Mark[] {
    const both = [Marks.CHECKS[details?.checks ?? ""], Marks.OWN_REVIEWS[details?.ownReview ?? ""]];
    return both.filter((mark) => mark !== undefined);
  }

  /** The site is shown unless it is github.com. */
  export function heading({ account, thread }: Inbox.Entry): { name: string; host: string } {
    const host = account.host === Hosts.GITHUB.host ? "" : account.host;
    return { name: thread.repository || "No repository", host };
  }

  /** The hidden threads that one action can clear. */
  export function noiseIn(inboxes: Inbox.Filtered[]): Inbox.Entry[] {
    return inboxes.flatMap(({ account, noise }) =>
      canMark(account) ? noise.map((thread) => ({ account, thread })) : [],
    );
  }

  export function summary(inboxes: Inbox.Filtered[]): { unread: string; filtered: string } {
    // Threads that are hidden as noise are counted on a separate line.
    const hidden = inboxes.reduce((sum, inbox) => sum + inbox.hidden, 0) - noiseIn(inboxes).length;
    return {
      unread: `${Mailboxes.total(inboxes).toLocaleString("en")} unread`,
      filtered: hidden > 0 ? ` · ${hidden} filtered out` : "",
    };
  }
}
