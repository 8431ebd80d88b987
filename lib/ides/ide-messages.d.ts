declare namespace Gangway.Messages {
  interface Table {
    /** Resolves the ref if the target needs that, counts the click and opens the link. */
    "ide.open": {
      request: { place: Place; targetId: string; facts?: PageFacts; tabId?: number };
      reply: undefined;
    };
  }
}
