declare namespace Gangway {
  type PageName = "permalink" | "commit" | "branch";
  type Verdict = "COMMENT" | "APPROVE" | "REQUEST_CHANGES";

  interface ReviewContext {
    place: Place;
    /** Absent without an account on the host. */
    login?: string;
    draft: string;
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
    "review.submit": {
      request: { place: Place; commit: string; verdict: Verdict; text: string };
      reply: undefined;
    };
    /** Empty text removes the draft. */
    "review.saveDraft": { request: { place: Place; text: string }; reply: undefined };
  }
}
