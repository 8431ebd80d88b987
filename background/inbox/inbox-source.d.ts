declare namespace Gangway.Inbox {
  interface ListPage {
    threads: Thread[];
    reply: Api.Reply;
  }

  /** The adapter that reads and changes one account's inbox on its provider. */
  interface Source {
    pageSize: number;
    /** The site's total includes items that it leaves out of the pages. */
    countsHiddenItems?: boolean;
    pages(size: number): AsyncIterable<ListPage>;
    markRead(thread: Thread): Promise<unknown>;
    markDone(thread: Thread): Promise<unknown>;
    unsubscribe?(thread: Thread): Promise<unknown>;
    /** Marks as read all that was updated up to `time`, everywhere or in one repository. */
    markReadUntil?(time: number, repository?: string): Promise<unknown>;
    /** Asks the site for a more exact page than `thread.url`. */
    findPage?(thread: Thread, options: Api.RequestOptions): Promise<string | undefined>;
    /** Reads details that the list lacks, in one request. Returns them by notification id. */
    readDetails?(threads: Thread[]): Promise<Record<string, Details>>;
  }
}

declare namespace Gangway.Api {
  interface GitLabTodo {
    id: number;
    action_name?: string;
    target_type?: string;
    target?: { iid?: number; title?: string; name?: string; state?: string } | null;
    author?: { username: string; bot?: boolean } | null;
    target_url?: string;
    body?: string;
    project?: { id: number; path_with_namespace: string } | null;
    group?: { id: number; full_path: string } | null;
    created_at: string;
  }

  interface GitLabRoutes {
    "GET /todos": { parameters: { per_page: number }; reply: GitLabTodo[] };
    "POST /todos/{id}/mark_as_done": { parameters: { id: string }; reply: GitLabTodo };
  }
}
