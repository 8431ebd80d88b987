/** What the inbox's list says, for the popup and for the sketch that goes before it. */
namespace Gangway.ThreadLooks {
  export interface RowAction {
    action: Inbox.Action;
    icon: Dom.IconName;
    label: string;
    /** The same as in GitHub's own inbox. */
    key: string;
  }

  const DONE: RowAction = { action: "done", icon: "check", label: "Mark as done", key: "E" };

  export const ACTIONS: Record<Provider, RowAction[]> = {
    github: [
      { action: "read", icon: "read", label: "Mark as read", key: "I" },
      DONE,
      { action: "unsubscribe", icon: "bell-slash", label: "Unsubscribe", key: "M" },
    ],
    gitlab: [DONE],
  };

  const STATES: Record<string, StateMark> = {
    "Issue OPEN": ["issue-opened", "success", "Open issue"],
    "Issue CLOSED": ["issue-closed", "done", "Closed issue"],
    "PullRequest OPEN": ["git-pull-request", "success", "Open pull request"],
    "PullRequest DRAFT": ["git-pull-request-draft", "muted", "Draft pull request"],
    "PullRequest MERGED": ["git-merge", "done", "Merged pull request"],
    "PullRequest CLOSED": ["git-pull-request-closed", "danger", "Closed pull request"],
  };

  export function state({ thread, details }: Inbox.Entry): StateMark {
    const { icon, label } = ThreadKinds.typeOf(thread);
    return STATES[`${thread.type} ${details?.state}`] ?? [icon, "muted", label];
  }

  /** "#12 · Mentioned · 3 hours ago". */
  export function facts({ thread }: Inbox.Entry): string {
    const sign = thread.type === "MergeRequest" ? "!" : "#";
    const words = [
      thread.number && `${sign}${thread.number}`,
      ThreadKinds.reasonOf(thread).label,
      thread.updatedAt && Ages.describe(thread.updatedAt),
    ];
    return words.filter(Boolean).join(" · ");
  }

  export function marks({ details }: Inbox.Entry): StateMark[] {
    const both = [
      PullMarks.CHECKS[details?.checks ?? ""],
      PullMarks.OWN_REVIEWS[details?.ownReview ?? ""],
    ];
    return both.filter((mark) => mark !== undefined);
  }

  /** github.com goes without saying. */
  export function heading({ account, thread }: Inbox.Entry): { name: string; host: string } {
    const host = account.host === Hosts.GITHUB.host ? "" : account.host;
    return { name: thread.repository || "No repository", host };
  }

  export function summary(slices: Inbox.Slice[]): { unread: string; filtered: string } {
    const hidden = slices.reduce((sum, slice) => sum + slice.hidden, 0);
    return {
      unread: `${Mailboxes.total(slices).toLocaleString("en")} unread`,
      filtered: hidden > 0 ? ` · ${hidden} filtered out` : "",
    };
  }
}
