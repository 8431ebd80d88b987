/** The words and icons of the inbox's list. */
namespace Gangway.ThreadFormat {
  export interface RowAction {
    action: Inbox.Action;
    icon: IconName;
    label: string;
    /** The same as in GitHub's own inbox. */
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

  export function actions({ account }: Inbox.Entry): RowAction[] {
    return Accounts.canWrite(account) ? ACTIONS[account.provider] : [];
  }

  export function state({ thread, details }: Inbox.Entry): Marks.Mark {
    const { icon, label } = ThreadKinds.typeOf(thread);
    return STATES[`${thread.type} ${details?.state}`] ?? { icon, tone: "muted", label };
  }

  /** "#12 · Mentioned · 3 hours ago". */
  export function facts({ thread }: Inbox.Entry): string {
    const sign = thread.type === "MergeRequest" ? "!" : "#";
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

  /** github.com goes without saying. */
  export function heading({ account, thread }: Inbox.Entry): { name: string; host: string } {
    const host = account.host === Hosts.GITHUB.host ? "" : account.host;
    return { name: thread.repository || "No repository", host };
  }

  /** The hidden threads that one action can clear. */
  export function noiseIn(slices: Inbox.Slice[]): Inbox.Entry[] {
    return slices.flatMap(({ account, noise }) =>
      Accounts.canWrite(account) ? noise.map((thread) => ({ account, thread })) : [],
    );
  }

  export function summary(slices: Inbox.Slice[]): { unread: string; filtered: string } {
    // The noise has a line of its own.
    const hidden = slices.reduce((sum, slice) => sum + slice.hidden, 0) - noiseIn(slices).length;
    return {
      unread: `${Mailboxes.total(slices).toLocaleString("en")} unread`,
      filtered: hidden > 0 ? ` · ${hidden} filtered out` : "",
    };
  }
}
