declare namespace Gangway {
  /** One of the Actions tab's lists. */
  interface ActionsList {
    feed: Feed<unknown>;
    /** What to show now. */
    content(): Dom.Child[];
  }
}
