declare namespace Gangway.Inbox {
  interface ListPage {
    threads: Thread[];
    reply: Api.Reply;
  }

  /** What differs between hosts. */
  interface Source {
    pageSize: number;
    /** Its pages count items that it then leaves out. */
    withholds?: boolean;
    pages(size: number): AsyncIterable<ListPage>;
    markRead(thread: Thread): Promise<unknown>;
    markDone(thread: Thread): Promise<unknown>;
    unsubscribe?(thread: Thread): Promise<unknown>;
    /** Marks read all that was updated up to a time: everywhere, or in one repository. */
    markReadUntil?(time: number, repository?: string): Promise<unknown>;
    /** A better page than `thread.url`, where that takes a request. */
    findPage?(thread: Thread, options: Api.RequestOptions): Promise<string | undefined>;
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
