declare namespace Gangway {
  interface IdeRequest {
    place: Place;
    targetId: string;
    variant?: LinkVariant;
    facts?: PageFacts;
  }

  /** Something to tell the user after a link has opened. */
  interface IdeNotice {
    text: string;
    /** A Git command for the user to copy. */
    command?: string;
  }

  /** The new tab that a modifier key or the middle button asks for. */
  type NewTab = "foreground" | "background";
}

declare namespace Gangway.Messages {
  interface Table {
    /** Looks up the ref if the target needs that, counts the click and opens the link. */
    "ide.open": {
      /** `hasShownAdvice` is set by a view that has already explained the browser's prompt. */
      request: IdeRequest & { tabId?: number; hasShownAdvice?: boolean };
      reply: undefined;
    };
    /** Opens a link that the page must not see. It asks the host only for what the page can't say. */
    "ide.openFromPage": { request: IdeRequest & { newTab?: NewTab }; reply: undefined };
  }

  interface TabTable {
    "ide.notices": { request: IdeNotice[]; reply: true };
  }
}
