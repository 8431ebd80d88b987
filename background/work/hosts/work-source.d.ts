declare namespace Gangway.Work {
  /** An open pull request, with all that alerts and "Your turn" judge it by. */
  interface Standing {
    item: Item & { pull: Pull };
    state: "open" | "merged" | "closed";
    createdAt: number;
    headCommit: string;
    /** Absent with no checks, or none yet. `count` changes as further ones appear. */
    checks?: {
      verdict: Verdict;
      count: number;
      runId?: number;
      url?: string;
      /** The host calls it a failure, but only because something was cancelled. */
      isOnlyCancelled?: boolean;
    };
    /** Absent while the host hasn't worked it out. */
    hasConflicts?: boolean;
    /** Each reviewer's present verdict. Absent where they couldn't be read. */
    reviews?: { key: string; login: string; isApproval: boolean }[];
    /** Someone asked for changes, and hasn't been asked to look again. */
    needsChanges: boolean;
    isApproved: boolean;
  }

  /** `stopped` ended with neither outcome, and `blocked` waits for a person or a timer. */
  type Verdict = "running" | "passed" | "failed" | "stopped" | "blocked";

  interface Ending {
    verdict: Verdict;
    /** The first check that failed, where it can be read. */
    failed?: { name: string; url?: string };
  }

  /** A pull request of someone else's that the user reviews. */
  interface Reviewing {
    item: Item & { pull: Pull };
    isRequested: boolean;
    headCommit: string;
    /** The user's last review. A host that doesn't say its commit gives a `key` that changes with it. */
    review?: { commit?: string; key: string };
  }

  interface Survey {
    own: Standing[];
    reviewing: Reviewing[];
    /** Those that were asked for by id. One that can't be read is left out. */
    named: Standing[];
    gaps: Api.ErrorInfo[];
  }

  /** What GitHub and GitLab each do their own way. One is made for one account. */
  interface Source {
    queues(more?: More): Promise<Lists>;
    inRepository(repository: Repository, more?: More): Promise<Lists>;
    /** One query. */
    survey(wanted: { ids: string[]; withReviewing: boolean }): Promise<Survey>;
    pullId(place: Place): Promise<string>;
    /** Looks closer at checks that are said to have failed. */
    ending(pull: Standing): Promise<Ending>;
    runs(repository: Repository): Promise<Runs>;
    run(repository: Repository, id: number): Promise<Run>;
    command(repository: Repository, id: number, command: RunCommand): Promise<void>;
  }
}
