declare namespace Gangway {
  type PageName = "permalink" | "commit" | "branch";
  type Verdict = "COMMENT" | "APPROVE" | "REQUEST_CHANGES";

  interface ReviewContext {
    place: Place;
    /** Absent without an account on the host. */
    login?: string;
    draft: string;
    /** An earlier confirmation had no reply. */
    mayHaveArrived: boolean;
  }

  /** Begun on the site with "Start a review". GitHub allows no second one beside it. */
  interface PendingReview {
    id: number;
    commit: string;
    comments: number;
  }
}

declare namespace Gangway.Messages {
  interface Table {
    "page.name": {
      request: {
        wanted: PageName;
        place: Place;
        facts: PageFacts;
        /** The commit that the page shows, where it says. It may be abbreviated. */
        commit?: string;
        address: string;
      };
      reply: string;
    };
    /** For the pull request that the sender's tab shows. */
    "review.context": { request: undefined; reply: ReviewContext };
    "review.pending": { request: { place: WithLogin<Place> }; reply: PendingReview | null };
    /** Nothing is sent unless `pending` is still so. Otherwise the reply says what is. */
    "review.submit": {
      request: {
        place: WithLogin<Place>;
        commit: string;
        verdict: Verdict;
        text: string;
        pending: PendingReview | null;
      };
      reply: { isSent: true } | { isSent: false; pending: PendingReview | null };
    };
    /** Empty text removes the draft. */
    "review.saveDraft": { request: { place: Place; text: string }; reply: undefined };
  }
}
