declare namespace Gangway.Work {
  type QueueName =
    | "reviewRequests"
    | "ownPulls"
    | "assignedPulls"
    | "mentioningPulls"
    | "assignedIssues"
    | "ownIssues"
    | "mentioningIssues";
  type ListName = QueueName | "yourTurn" | "pullRequests" | "issues";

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

  type TurnReason = "review" | "new-commits" | "failing" | "conflict" | "changes" | "ready";

  /** States are in GitHub's words on either host, of which there may be more one day. */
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
    takesIssues?: boolean;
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
    /** New with each change of the text, which tells a second try from a second issue. */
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
}

declare namespace Gangway.Messages {
  interface Table {
    "work.queues": { request: { account: WithAccount; more?: Work.More }; reply: Work.Lists };
    "work.yourTurn": { request: { account: WithAccount }; reply: Work.Lists };
    /** Alerts once when the pull request's checks end, or it is merged or closed. */
    "watch.pull": { request: { place: WithLogin<Place> }; reply: undefined };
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
    "issues.countDrafts": { request: { host: string; login?: string }; reply: number };
    "issues.saveDraft": {
      request: { repository: WithLogin<Repository>; draft: Work.Draft; isPrivate?: boolean };
      reply: undefined;
    };
    "issues.create": {
      request: { repository: WithLogin<Repository>; draft: Work.Draft };
      reply: Work.CreatedIssue;
    };
  }
}
