declare namespace Gangway {
  /** The new tab that a modifier key or the middle button asks for. */
  type AskedTab = "foreground" | "background";
}

declare namespace Gangway.Messages {
  interface Table {
    /** Resolves the ref if the target needs that, counts the click and opens the link. */
    "ide.open": {
      request: {
        place: Place;
        targetId: string;
        variant?: LinkVariant;
        facts?: PageFacts;
        tabId?: number;
      };
      reply: undefined;
    };
    /** For a link that must stay out of the page. It asks the host only for a merge request's source. */
    "ide.openFromPage": {
      request: {
        place: Place;
        targetId: string;
        variant?: LinkVariant;
        facts?: PageFacts;
        tab?: AskedTab;
      };
      reply: undefined;
    };
  }
}
