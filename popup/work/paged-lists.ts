namespace Gangway {
  /** One account's lists of pull requests and issues. Each list is loaded one page at a time. */
  export class PagedLists {
    readonly feed: Feed<Work.Lists>;
    private readonly loadingMore = new Set<Work.ListName>();

    constructor(
      readonly account: AccountSummary,
      id: string,
      private readonly read: (signal: AbortSignal, more?: Work.More) => Promise<Work.Lists>,
      private readonly signal: AbortSignal,
    ) {
      this.feed = new Feed({ account, id, read }, signal);
    }

    isLoadingMore(list: Work.ListName): boolean {
      return this.loadingMore.has(list);
    }

    /** Adds the next page to a list. Returns the first item added. */
    async loadMore(list: Work.ListName): Promise<Work.Item | undefined> {
      const { feed } = this;
      this.loadingMore.add(list);
      feed.show(feed.value, feed.failure);
      await feed.refreshed;
      const after = feed.value?.pages[list]?.after;
      try {
        const next = after ? await this.read(this.signal, { list, after }) : undefined;
        this.loadingMore.delete(list);
        return this.append(list, after, next);
      } catch (error) {
        this.loadingMore.delete(list);
        feed.show(feed.value, ApiError.infoOf(error));
        return undefined;
      }
    }

    private append(list: Work.ListName, after: unknown, next: Work.Lists | undefined) {
      const lists = this.feed.value;
      const [shown, page] = [lists?.pages[list], next?.pages[list]];
      // A refresh may have reset the list to its first page in the meantime.
      if (!lists || !shown || !next || !page || shown.after !== after) {
        this.feed.show(lists, this.feed.failure);
        return undefined;
      }
      // An item updated between two pages shifts the others, so one may come twice.
      const added = page.items.filter(({ id }) => !shown.items.some((item) => item.id === id));
      const pages = { ...lists.pages, [list]: { ...page, items: [...shown.items, ...added] } };
      this.feed.show({ ...lists, pages, gaps: [...lists.gaps, ...next.gaps] });
      return added[0];
    }
  }
}
