namespace Gangway {
  const RUN_TITLE = /^(?<name>.+) workflow run(, Attempt #\d+)? .+ for (?<branch>\S+) branch$/;
  /** A notification follows the end of its run by seconds. */
  const RUN_WITHIN_MS = 10 * 60_000;

  const LATEST_COMMENTS = `query LatestComments($owner: String!, $name: String!, $number: Int!) {
    repository(owner: $owner, name: $name) {
      discussion(number: $number) {
        comments(last: 50) { nodes { url createdAt replies(last: 1) { nodes { url createdAt } } } }
      }
    }
  }`;

  type Comments = { nodes: (Comment | null)[] | null };
  type Comment = { url: string; createdAt: string; replies?: Comments };

  export class GitHubInbox implements Inbox.Source {
    readonly pageSize = 50;

    constructor(private readonly client: Api.Client) {}

    async *pages(per_page: number) {
      // Never conditional: GitHub answers 304 although threads were read on the website.
      const replies = this.client.pages("GET /notifications", { per_page }, { fresh: true });
      for await (const reply of replies) {
        const items = UnreadList.itemsOf(this.client.host, reply);
        yield { reply, threads: items.map((item) => GitHubThreads.read(this.client.host, item)) };
      }
    }

    markRead({ id }: Inbox.Thread) {
      return this.client.request("PATCH /notifications/threads/{thread_id}", threadId(id));
    }

    async markDone(thread: Inbox.Thread) {
      try {
        await this.client.request("DELETE /notifications/threads/{thread_id}", threadId(thread.id));
      } catch (error) {
        if (!ApiError.is(error, "not-found")) {
          throw error;
        }
        // Enterprise Server before 3.17 has no such route.
        await this.markRead(thread);
      }
    }

    async unsubscribe(thread: Inbox.Thread) {
      // Deleting the subscription wouldn't silence a thread of a watched repository.
      await this.client.request("PUT /notifications/threads/{thread_id}/subscription", {
        ...threadId(thread.id),
        ignored: true,
      });
      await this.markRead(thread);
    }

    markReadUntil(time: number, repository?: string) {
      const last_read_at = new Date(time).toISOString().replace(/\.\d+/, "");
      if (repository === undefined) {
        return this.client.request("PUT /notifications", { last_read_at });
      }
      const client = this.within(repository);
      return client.request("PUT /repos/{owner}/{repo}/notifications", { last_read_at });
    }

    async findPage(thread: Inbox.Thread, options: Api.RequestOptions) {
      const client = this.within(thread.repository, options);
      if (thread.releaseId) {
        const { data } = await client.request("GET /repos/{owner}/{repo}/releases/{release_id}", {
          release_id: thread.releaseId,
        });
        return data.html_url;
      }
      if (thread.type === "Discussion" && thread.number) {
        return this.latestComment(thread, options);
      }
      const title = thread.type === "CheckSuite" && RUN_TITLE.exec(thread.title)?.groups;
      if (!title) {
        return undefined;
      }
      const { data } = await client.request("GET /repos/{owner}/{repo}/actions/runs", {
        branch: title.branch,
      });
      const distanceOf = (run: { updated_at: string }) =>
        Math.abs(Date.parse(run.updated_at) - thread.updatedAt);
      const near = data.workflow_runs
        .filter((run) => distanceOf(run) < RUN_WITHIN_MS)
        .sort((a, b) => distanceOf(a) - distanceOf(b));
      // `run-name` takes the place of the workflow's name, as it does of the title.
      const renamed = near.find(({ name, display_title }) => name === display_title);
      return (near.find(({ name }) => name === title.name) ?? renamed)?.html_url;
    }

    /** A discussion's notification names no comment. */
    private async latestComment({ repository, number }: Inbox.Thread, options: Api.RequestOptions) {
      type Found = { repository: { discussion: { comments: Comments } | null } | null };
      const [owner, name] = repository.split("/");
      const variables = { owner, name, number };
      const { data } = await this.client.graphql<Found>(LATEST_COMMENTS, variables, options);
      const withReplies = (comments?: Comments): Comment[] =>
        (comments?.nodes ?? []).flatMap((one) => (one ? [one, ...withReplies(one.replies)] : []));
      const all = withReplies(data.repository?.discussion?.comments);
      return all.sort((a, b) => b.createdAt.localeCompare(a.createdAt))[0]?.url;
    }

    private within(repository: string, options?: Api.RequestOptions) {
      const [owner = "", repo = ""] = repository.split("/");
      return this.client.with({ owner, repo }, options);
    }
  }

  /** The list gives ids as text, and the routes take them as numbers. */
  function threadId(id: string) {
    return { thread_id: Number(id) };
  }
}
