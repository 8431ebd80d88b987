declare namespace Gangway {
  /** What a copy command can copy. */
  type PageName = "permalink" | "commit" | "branch";
  /** The type of a review, as GitHub's API spells it. */
  type ReviewEvent = "COMMENT" | "APPROVE" | "REQUEST_CHANGES";

  interface ReviewContext {
    place: Place;
    /** Missing if the tab has no account that it may use. */
    login?: string;
    offer?: AccountOffer;
    draft: string;
    /** An earlier attempt to submit got no reply, so GitHub may have the review already. */
    mayHaveArrived: boolean;
  }

  /** A review that the user started on the site and hasn't submitted. GitHub allows only one. */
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
        /** The commit that the page shows, if the page names it. It may be abbreviated. */
        commit?: string;
        address: string;
      };
      reply: string;
    };
    /** Whether the sender's tab has an account that it may use. */
    "review.hasAccount": { request: { place: Place }; reply: boolean };
    /** For the pull request that the sender's tab shows. */
    "review.context": { request: undefined; reply: ReviewContext };
    "review.pending": { request: { place: WithLogin<Place> }; reply: PendingReview | null };
    /** If the pending review no longer matches `pending`, nothing is sent and the reply has it. */
    "review.submit": {
      request: {
        place: WithLogin<Place>;
        commit: string;
        verdict: ReviewEvent;
        text: string;
        pending: PendingReview | null;
      };
      reply: { isSent: true } | { isSent: false; pending: PendingReview | null };
    };
    /** Empty text removes the draft. */
    "review.saveDraft": { request: { place: WithLogin<Place>; text: string }; reply: undefined };
  }
}
