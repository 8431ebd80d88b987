declare namespace Gangway.Watch {
  /** A pull request, with everything that decides its alerts and whether it is the user's turn. */
  interface PullStatus {
    item: Work.Item & { pull: Work.Pull };
    state: "open" | "merged" | "closed";
    createdAt: number;
    headCommit: string;
    /** Absent if the head commit has no checks, or none yet. */
    checks?: ChecksSummary;
    /** Absent until the host has checked for conflicts. */
    hasConflicts?: boolean;
    /** Each reviewer's latest approval or request for changes. Absent if they couldn't be read. */
    reviews?: { key: string; login: string; isApproval: boolean }[];
    /** A reviewer requested changes, and hasn't been asked for a new review since. */
    needsChanges: boolean;
    isApproved: boolean;
  }

  /** What the host says about all checks of a commit together. */
  interface ChecksSummary {
    conclusion: CheckConclusion;
    /** Grows as further checks start. */
    count: number;
    runId?: number;
    url?: string;
    /** The host reports a failure, but only because a check was cancelled. */
    isOnlyCancelled?: boolean;
  }

  /** `stopped` means cancelled or skipped. `blocked` means waiting for a person or a timer. */
  type CheckConclusion = "running" | "passed" | "failed" | "stopped" | "blocked";

  /** The result of a commit's checks, after a reported failure was verified check by check. */
  interface CheckResult {
    conclusion: CheckConclusion;
    /** The first check that failed, if the account may read it. */
    failed?: { name: string; url?: string };
  }

  interface PullStatusWithResult extends PullStatus {
    /** Absent if there are no checks, or if a reported failure hasn't been verified yet. */
    checkResult?: CheckResult;
  }

  /** Someone else's pull request that the user has reviewed or was asked to review. */
  interface ReviewStatus {
    item: Work.Item & { pull: Work.Pull };
    isRequested: boolean;
    headCommit: string;
    /** The user's last review. `key` changes with each review. GitLab doesn't report `commit`. */
    review?: { commit?: string; key: string };
  }

  /** What to read in addition to the user's own open pull requests. */
  interface StatusQuery {
    ids: string[];
    withReviewing: boolean;
  }

  interface Statuses<Status = PullStatus> {
    own: Status[];
    reviewing: ReviewStatus[];
    /** The pull requests of the query's `ids`, except those that can't be read. */
    byId: Status[];
    /** Why some pull requests are missing. */
    partialErrors: Api.ErrorInfo[];
  }

  /** The adapter that reads the status of pull requests from one provider. */
  interface StatusSource {
    /** Sends a single request. */
    read(account: AccountSummary, query: StatusQuery, signal?: AbortSignal): Promise<Statuses>;
    pullId(place: WithAccount<Place>): Promise<string>;
    /** Reads the individual checks of a pull request whose summary reports a failure. */
    verifyFailure(account: AccountSummary, pull: PullStatus): Promise<CheckResult>;
  }

  /** What the last poll saw of a pull request. The next poll is compared with it. */
  interface PullSnapshot {
    seenAt: number;
    /** Changes whenever the checks do. A result counts only after two polls in a row agree. */
    checksFingerprint?: string;
    /** The last result of the checks that needs no further alert: "COMMIT RUN CONCLUSION". */
    lastNotified?: string;
    hasConflicts?: boolean;
    /** The keys of the reviews. */
    reviews?: string[];
  }

  /** Made by "Alert me when this ends". */
  interface Subscription {
    askedAt: number;
  }

  interface PullSubscription extends Subscription {
    id: string;
    snapshot: PullSnapshot;
  }

  interface RunSubscription extends Subscription {
    id: number;
    repository: Repository;
  }

  /** Everything that the watch stores for one account. */
  interface State {
    /** When watching began. Anything that happened earlier raises no alert. */
    since?: number;
    /** The user's own pull requests, by id. */
    pulls: Record<string, PullSnapshot>;
    watchedPulls: PullSubscription[];
    watchedRuns: RunSubscription[];
    /** By pull request: the head commit when the user's review was first seen. For GitLab. */
    reviewedAt: Record<string, { key: string; commit: string }>;
    /** The ids of the pull requests under "Your turn". Absent until they have been read. */
    yourTurnIds?: string[];
    attemptedAt: number;
    /** Checks are running, or their result must be confirmed, so polls are more frequent. */
    isBusy: boolean;
    failure?: Api.ErrorInfo;
  }
}
