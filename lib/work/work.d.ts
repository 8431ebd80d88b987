/** The data and messages of the Work and Actions tabs: lists, new issues, runs and boards. */
declare namespace Gangway.Work {
  type QueueName =
    | "reviewRequests"
    | "ownPulls"
    | "assignedPulls"
    | "mentioningPulls"
    | "assignedIssues"
    | "ownIssues"
    | "mentioningIssues";
  type ListName = QueueName | "yourTurn" | "dismissed" | "pullRequests" | "issues";

  /** An open issue, or with `pull` an open pull request. */
  interface Item {
    id: string;
    repository: Repository;
    number: number;
    title: string;
    url: string;
    author: string;
    updatedAt: string;
    pull?: Pull;
    /** Why it is the user's turn. */
    turn?: TurnReason;
  }

  type TurnReason =
    | "review"
    | "new-commits"
    | "unapproved"
    | "failing"
    | "conflict"
    | "changes"
    | "dequeued"
    | "behind"
    | "unresolved"
    | "manual"
    | "ready";

  /** The states use GitHub's names for every provider. They are strings, as GitHub may add more. */
  interface Pull {
    isDraft: boolean;
    hasConflicts: boolean;
    checks?: string;
    decision?: string;
    ownReview?: string;
    head?: Place;
  }

  interface Page {
    items: Item[];
    total: number;
    /** The cursor of the next page, if there is one. */
    after: string | null;
  }

  interface Lists {
    pages: Partial<Record<ListName, Page>>;
    /** Why some items are missing. */
    gaps: Api.ErrorInfo[];
    /** The site has more pull requests than it lists. */
    isTruncated?: boolean;
    takesIssues?: boolean;
  }

  /** Made by "Alert me when this ends". A pull request's id is a string, and a run's is a number. */
  interface Subscription {
    id: string | number;
    askedAt: number;
    title: string;
    url: string;
    /** Such as `acme/widgets#12`. A subscription of an earlier release gets these at its first poll. */
    reference?: string;
    repository?: Repository;
    number?: number;
    /** Why the last poll couldn't check it. */
    problem?: Api.ErrorInfo;
  }

  type AlertKind =
    | "failed"
    | "passed"
    | "stopped"
    | "blocked"
    | "approval"
    | "changes"
    | "conflict"
    | "dequeued"
    | "merged"
    | "closed"
    | "notification"
    | "other";

  /** An event as the list of recent alerts shows it. */
  interface AlertEntry {
    kind: AlertKind;
    title: string;
    message: string;
    url: string;
    /** By the site's clock where the site says it. Otherwise it is when a poll found the event. */
    happenedAt: number;
  }

  /** What the Alerts view shows for one user. */
  interface AlertOverview {
    user: Accounts.User;
    subscriptions: Subscription[];
    recent: AlertEntry[];
    /** Why alerts about the user's own pull requests may be late. */
    problems: Api.ErrorInfo[];
  }

  /** Asks for the next page of one list, instead of the first page of each. */
  interface More {
    list: ListName;
    after: string;
  }

  interface Label {
    name: string;
    color: string;
  }

  interface Draft {
    /**
     * Changes with each edit. Sending the same id again is a retry, and creates no second issue.
     */
    id: string;
    title: string;
    body: string;
    labels: string[];
  }

  interface CreatedIssue {
    number: number;
    url: string;
    labels: string[];
  }

  interface Run {
    id: number;
    attempt: number;
    number: number;
    title: string;
    workflow: string;
    url: string;
    branch: string | null;
    /** The conclusion of a finished run, or else its status. */
    state: string;
    isFinished: boolean;
    /** It has stopped at a manual job. */
    isBlocked?: boolean;
    startedAt: string;
    updatedAt: string;
    /** The two times aren't the run's start and end, so no duration is shown. */
    isUntimed?: boolean;
  }

  type RunCommand = "cancel" | "retry";

  interface Runs {
    runs: Run[];
    isQuotaLow: boolean;
    /** The ids of the runs that the user has subscribed to. */
    watched?: number[];
  }

  interface Deployment {
    environment: string;
    state: string;
    /** A branch, a tag or a short commit id. */
    source: string;
    createdAt: string;
    url?: string;
    logUrl?: string;
  }

  interface WorkflowInput {
    name: string;
    description: string;
    type: string;
    isRequired: boolean;
    fallback: string;
    options: string[];
  }

  /** A workflow that can be started by hand. */
  interface Workflow {
    file: string;
    name: string;
    inputs: WorkflowInput[];
  }

  interface Workflows {
    workflows: Workflow[];
    unreadable: { file: string; problem: string }[];
    defaultBranch: string;
    refs: string[];
    environments: string[];
  }

  interface Board {
    id: string;
    title: string;
    owner: string;
  }

  interface StatusField {
    id: string;
    options: { id: string; name: string }[];
  }

  /** An issue or a pull request, and its card on a board. */
  interface Placement {
    board: { id: string; title: string; url: string };
    statusField?: StatusField;
    content: { id: string; title: string };
    /** Absent until the item is on the board. An empty `statusId` means no status. */
    card?: { id: string; statusId: string };
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "work.queues": { request: { account: WithAccount; more?: Work.More }; reply: Work.Lists };
    /** With `isForced`, no status is taken from an earlier read. */
    "work.yourTurn": { request: { account: WithAccount; isForced?: boolean }; reply: Work.Lists };
    "work.dismiss": {
      request: { account: WithAccount; id: string; isDismissed: boolean };
      reply: undefined;
    };
    /** Subscribes to the end of a pull request's checks, its merge or its closing, or cancels that. */
    "watch.pull": {
      request: { place: WithLogin<Place>; isWanted?: boolean };
      reply: { mayAlert: boolean };
    };
    "watch.hasPull": { request: { place: Place }; reply: boolean };
    "watch.cancel": {
      request: { user: Accounts.User; id: Work.Subscription["id"] };
      reply: undefined;
    };
    /** With `isForced`, every user is polled first. */
    "watch.overview": { request: { isForced: boolean }; reply: Work.AlertOverview[] };
    "watch.run": {
      request: { repository: WithLogin<Repository>; id: number; isWanted: boolean };
      reply: undefined;
    };
    "work.inRepository": {
      request: { repository: WithLogin<Repository>; more?: Work.More };
      reply: Work.Lists;
    };
    "issues.labels": {
      request: WithLogin<Repository>;
      reply: { labels: Work.Label[]; maySet: boolean };
    };
    "issues.draft": {
      request: WithLogin<Repository> & { isPrivate?: boolean };
      reply: Work.Draft | null;
    };
    "issues.saveDraft": {
      request: { repository: WithLogin<Repository>; draft: Work.Draft; isPrivate?: boolean };
      reply: undefined;
    };
    "issues.create": {
      request: { repository: WithLogin<Repository>; draft: Work.Draft; isPrivate?: boolean };
      reply: Work.CreatedIssue;
    };

    "actions.runs": { request: WithLogin<Repository>; reply: Work.Runs };
    "actions.command": {
      request: { repository: WithLogin<Repository>; id: number; command: Work.RunCommand };
      reply: undefined;
    };
    "actions.deployments": {
      request: WithLogin<Repository>;
      reply: { deployments: Work.Deployment[]; gaps: Api.ErrorInfo[] };
    };
    /** Reads the workflow files at `ref`, or else on the default branch. */
    "actions.workflows": {
      request: { repository: WithLogin<Repository>; ref?: string };
      reply: Work.Workflows;
    };

    /** The boards to choose from, with `chosenId` among them if it can be read. */
    "boards.list": {
      request: { host: WithLogin; chosenId?: string };
      reply: { boards: Work.Board[]; gaps: Api.ErrorInfo[] };
    };
    "boards.find": {
      request: { host: WithLogin; owner: string; number: number };
      reply: Work.Board;
    };
    "boards.placement": {
      request: { repository: WithLogin<Repository>; number: number; boardId: string };
      reply: Work.Placement;
    };
    /** Adds the item unless it is on the board, and sets its status. */
    "boards.place": {
      request: { host: WithLogin; placement: Work.Placement; statusId: string };
      reply: undefined;
    };
  }
}
