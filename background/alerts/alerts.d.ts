declare namespace Gangway.Alerts {
  /** Something that happened, in the words of its alert. */
  interface Event extends Work.AlertEntry {
    /** The same for each report of this event, and different for every other event. */
    id: string;
    source: "subscription" | "watch" | "inbox" | "account";
    /**
     * What the event is about, such as the reviews of one pull request. A notification doesn't say
     * which event caused it, so it is matched with the watch's events by topic.
     */
    topics: string[];
    /** For a subscription: when it was made. An alert from before then doesn't answer it. */
    askedAt?: number;
    isAboutRun?: boolean;
    threadId?: string;
    /** The watch may know what caused this notification, so it must poll first. */
    awaitsWatch?: boolean;
  }

  type Kind = Work.AlertKind;

  interface PendingEvent extends Event {
    reportedAt: number;
    /** How long it has waited for the watch, and when that was last counted. */
    wait?: { lengthMs: number; countedAt: number };
  }

  interface ShownEvent extends Event {
    shownAt: number;
    /** The id of the desktop alert. The events of a summary share one. */
    alertId: string;
    /** The notification of this event has come, so a further one is about something else. */
    hasNotification?: boolean;
  }

  /** What the alert stream stores for a user. */
  interface State {
    pending: PendingEvent[];
    /** The oldest first. */
    shown: ShownEvent[];
    /** When the watch's last answered poll began. */
    watchedAt: number;
    /** The topics on which the watch will report once some checks have ended. */
    awaitedTopics: string[];
    /** The newest notification seen, with whichever token. */
    watermark?: Inbox.Watermark;
  }
}
