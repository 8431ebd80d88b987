declare namespace Gangway.Watch {
  /** A pull request, with everything that decides its alerts and whether it is the user's turn. */
  interface PullStatus {
    item: Work.Item & { pull: Work.Pull };
    state: "open" | "merged" | "closed";
    createdAt: number;
    headCommit: string;
    /** Absent if the head commit has no checks, or none yet. */
    checks?: ChecksSummary;
    /** Absent if there are no checks, or if a reported failure hasn't been verified yet. */
    checkResult?: CheckResult;
    /** Absent until the site has checked for conflicts. */
    hasConflicts?: boolean;
    /** The last known answer for this head commit, while `hasConflicts` is absent. */
    hadConflicts?: boolean;
    isConflictCheckPending: boolean;
    /** Each reviewer's latest approval or request for changes. Absent if they couldn't be read. */
    reviews?: Review[];
    /** A reviewer requested changes, and hasn't been asked for a new review since. */
    needsChanges: boolean;
    /** It has the approvals that it needs, and no approver has been asked for a new review. */
    isApproved: boolean;
    mergeState: MergeState;
    mayMerge: boolean;
    /** The site will merge it without the user. */
    autoMerge?: "queued" | "enabled";
    /** Identifies a removal from the merge queue, until the next push or the next attempt. */
    queueRemoval?: string;
    ownReview?: OwnReview;
  }

  /** `blocked` stands for any reason that the author can't remove. */
  type MergeState = "mergeable" | "behind" | "unresolved" | "blocked" | "unknown";

  interface Review {
    key: string;
    login: string;
    isApproval: boolean;
    /** By the site's clock. GitLab doesn't report it. */
    submittedAt?: number;
  }

  /** The user's last review of someone else's pull request. */
  interface OwnReview {
    /** Changes with each review. */
    key: string;
    /** GitLab doesn't report it. */
    commit?: string;
    /** GitLab only. `stands` means that the approval is still valid, and can't be given again. */
    approval?: "stands" | "removed";
  }

  /** What the site says about all checks of a commit together. */
  interface ChecksSummary {
    conclusion: CheckConclusion;
    /** Grows as further checks start. */
    count: number;
    runId?: number;
    url?: string;
    /** When failed checks last changed. It reveals a re-run that no poll saw running. */
    changedAt?: string;
    /** The site reports a failure, but only because a check was cancelled. */
    isOnlyCancelled?: boolean;
  }

  /** `stopped` means cancelled or skipped. `blocked` means waiting for a manual job. */
  type CheckConclusion = "running" | "passed" | "failed" | "stopped" | "blocked";

  /** The result of a commit's checks, after a reported failure was verified check by check. */
  interface CheckResult {
    conclusion: CheckConclusion;
    /** The first check that failed, if the account may read it. */
    failed?: { name: string; url?: string };
    /** Differs between a failure and the failure of its re-run. */
    attempt?: string;
  }

  /** Why a pull request is in the user's lists. */
  type Role = "requested" | "own" | "reviewed";

  /** GitLab reads many merge requests at once only by project and number. */
  interface PullRef {
    id: string;
    project?: string;
    number?: number;
  }

  /** The few fields that a list has for each pull request. */
  interface ListEntry extends PullRef {
    isDraft: boolean;
    /** Changes with an edit, a review, a push, a push to the target branch or the checks' state. */
    version: string;
  }

  interface ListPage {
    entries: ListEntry[];
    total: number;
    after: string | null;
    /** Why some entries are missing. */
    errors: Api.ErrorInfo[];
  }

  interface Statuses {
    statuses: PullStatus[];
    /** Why some are missing. One that no longer exists is missing without an error. */
    errors: Api.ErrorInfo[];
  }

  /** The adapter that reads the status of pull requests from one provider. */
  interface StatusSource {
    /** The provider's lists, each with the largest page that it answers in time. */
    readonly PAGE_SIZES: Partial<Record<Role, number>>;
    list(
      account: AccountSummary,
      page: { role: Role; size: number; after: string | null },
      signal?: AbortSignal,
    ): Promise<ListPage>;
    read(account: AccountSummary, refs: PullRef[], signal?: AbortSignal): Promise<Statuses>;
    /** For a provider that doesn't check for conflicts when a status is read. */
    startConflictChecks?(account: AccountSummary, signal?: AbortSignal): Promise<void>;
    pullId(place: WithAccount<Place>): Promise<string>;
    /** Reads the individual checks of a pull request whose summary reports a failure. */
    verifyFailure(account: AccountSummary, pull: PullStatus): Promise<CheckResult>;
  }

  /** A pull request of the user's lists, as it was last read. */
  interface ListedPull {
    roles: Role[];
    version: string;
    readAt: number;
    /** It had just changed. Times have whole seconds, so a second change may share the version. */
    isRecentChange?: boolean;
    status: PullStatus;
  }

  /** What the last poll saw of a pull request. The next poll is compared with it. */
  interface PullSnapshot {
    seenAt: number;
    /** Counts the polls that found events, so that an event that happens again has a new id. */
    revision?: number;
    /** Changes whenever the checks do. A result counts only after two polls in a row agree. */
    checksFingerprint?: string;
    /** The last result of the checks that needs no further alert: "COMMIT RUN CONCLUSION". */
    lastNotified?: string;
    lastAttempt?: string;
    /** The ids of the events that the checks of the head commit have caused. */
    resultIds?: string[];
    hasConflicts?: boolean;
    /** The keys of the reviews. */
    reviews?: string[];
    /** Empty if there is none. Absent in a snapshot of an earlier release. */
    queueRemoval?: string;
  }

  interface PullSubscription extends Work.Subscription {
    id: string;
    snapshot: PullSnapshot;
  }

  interface RunSubscription extends Work.Subscription {
    id: number;
    repository: Repository;
    /** It was waiting for a manual job at the last poll. */
    wasBlocked?: boolean;
  }

  /** What the watch stores for a user. It is kept when a token is replaced. */
  interface UserState {
    /** When watching began. Anything that happened earlier raises no alert. */
    since?: number;
    /** The user's own pull requests, by id. */
    snapshots: Record<string, PullSnapshot>;
    watchedPulls: PullSubscription[];
    watchedRuns: RunSubscription[];
    /** By pull request: the head commit when the user's review was first seen. For GitLab. */
    reviewedAt: Record<string, { key: string; commit: string }>;
    /** By pull request: how it was when the user dismissed its row. */
    dismissed: Record<string, string>;
    /** By pull request: when the user reviewed it in Gangway. Search takes a while to follow. */
    justReviewed: Record<string, number>;
  }

  /** How many times the size of requests has been halved, and when that last changed. */
  interface Backoff {
    halvings: number;
    changedAt: number;
  }

  /** What the watch stores for one account, which is one token. */
  interface AccountState {
    /** The ids of the pull requests under "Your turn". Absent until they have been read. */
    yourTurnIds?: string[];
    attemptedAt: number;
    /** Checks are running, or a result must be confirmed, so polls are more frequent. */
    isBusy: boolean;
    failure?: Api.ErrorInfo;
    /** Why the last read was incomplete. */
    partialErrors: Api.ErrorInfo[];
    /** A list has more pull requests than the site gives. */
    isTruncated: boolean;
    backoff: Backoff;
    /** No poll starts before this time, because earlier ones have used the hourly budget. */
    budgetFreeAt: number;
  }
}
