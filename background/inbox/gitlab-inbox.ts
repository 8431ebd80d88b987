namespace Gangway {
  /** Matches the users of project and group tokens, and the usual names of other bots. */
  const BOT_NAME = /^(project|group)_\d+_bot|[-_]bot$/i;

  /** GitLab's pending to-do items. They have no read state: an item is pending or done. */
  export class GitLabInbox implements Inbox.Source {
    readonly pageSize = 100;
    readonly countsHiddenItems = true;

    constructor(private readonly client: Api.Client) {}

    async *pages(per_page: number) {
      for await (const reply of this.client.pages("GET /todos", { per_page }, { fresh: true })) {
        const items = UnreadList.itemsOf(this.client.host, reply);
        yield { reply, threads: items.map((todo) => this.threadOf(todo)) };
      }
    }

    markRead(thread: Inbox.Thread) {
      return this.markDone(thread);
    }

    markDone({ id }: Inbox.Thread) {
      return this.client.request("POST /todos/{id}/mark_as_done", { id });
    }

    private threadOf(todo: Api.GitLabTodo): Inbox.Thread {
      const { project, group, target, target_url } = todo;
      const root = Places.root(this.client.host);
      return {
        id: String(todo.id),
        updatedAt: Date.parse(todo.created_at) || 0,
        title: target?.title || target?.name || todo.body || "Untitled",
        type: todo.target_type ?? "",
        reason: todo.action_name ?? "",
        repositoryId: project ? String(project.id) : `group ${group?.id ?? ""}`,
        repository: project?.path_with_namespace ?? group?.full_path ?? "",
        url: target_url?.startsWith(`${root}/`) ? target_url : `${root}/dashboard/todos`,
        number: target?.iid,
        isByBot: todo.author?.bot || BOT_NAME.test(todo.author?.username ?? ""),
        isClosed: target?.state === "merged" || target?.state === "closed",
      };
    }
  }
}
