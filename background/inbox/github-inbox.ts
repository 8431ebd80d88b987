namespace Gangway {
  const RUN_TITLE = /^(?<name>.+) workflow run(, Attempt #\d+)? .+ for (?<branch>\S+) branch$/;
  /** A run's notification has no link, so the run is found by its name and the time it finished. */
  const MAX_RUN_DISTANCE_MS = 10 * 60_000;

  const LATEST_COMMENTS = `query LatestComments($owner: String!, $name: String!, $number: Int!) {
    repository(owner: $owner, name: $name) {
      discussion(number: $number) {
        comments(last: 50) { nodes { url createdAt replies(last: 1) { nodes { url createdAt } } } }
      }
    }
  }`;

  const SUBJECT_FRAGMENT = `fragment Subject on UniformResourceLocatable {
    ... on Issue { issueState: state author { __typename } }
    ... on PullRequest { state isDraft author { __typename } statusCheckRollup { state } viewerLatestReview { state } }
  }`;

  const TEMPORARY_FAILURES: Api.FailureKind[] = [
    "server",
    "timeout",
    "offline",
    "not-json",
    "rate-limited",
  ];

  /** Paths under the repository: `one` for a subject, and `list` if the subject has no URL. */
  const PAGES = new Map<string, { one?: string; list: string }>([
    ["Issue", { one: "/issues", list: "/issues" }],
    ["PullRequest", { one: "/pull", list: "/pulls" }],
    ["Discussion", { one: "/discussions", list: "/discussions" }],
    ["Commit", { one: "/commit", list: "/commits" }],
    ["Release", { list: "/releases" }],
    ["CheckSuite", { list: "/actions" }],
    ["WorkflowRun", { list: "/actions" }],
    ["RepositoryInvitation", { list: "/invitations" }],
    ["RepositoryDependabotAlertsThread", { list: "/security/dependabot" }],
    ["RepositoryAdvisory", { list: "/security/advisories" }],
  ]);
  const NUMBERED_TYPES = ["Issue", "PullRequest", "Discussion"];
  const COMMENT_ANCHORS: [RegExp, string][] = [
    [/\/issues\/comments\/(\d+)$/, "#issuecomment-"],
    [/\/pulls\/comments\/(\d+)$/, "#discussion_r"],
    [/\/repos\/[^/]+\/[^/]+\/comments\/(\d+)$/, "#commitcomment-"],
  ];

  type Comments = { nodes: (Comment | null)[] | null };
  type Comment = { url: string; createdAt: string; replies?: Comments };

  /** GitHub has been seen to send null for every field except the id. */
  interface Notification {
    id: string;
    reason?: string | null;
    updated_at?: string | null;
    subject?: Partial<
      Record<"title" | "type" | "url" | "latest_comment_url", string | null>
    > | null;
    repository?: { id: number | bigint; full_name: string } | null;
  }

  interface SubjectNode {
    issueState?: "OPEN" | "CLOSED";
    state?: "OPEN" | "CLOSED" | "MERGED";
    isDraft?: boolean;
    author?: { __typename: string } | null;
    statusCheckRollup?: { state: string } | null;
    viewerLatestReview?: { state: string } | null;
  }

  /** GitHub's notifications. */
  export class GitHubInbox implements Inbox.Source {
    readonly pageSize = 50;

    constructor(private readonly client: Api.Client) {}

    static threadOf(host: Host, notification: Notification): Inbox.Thread {
      const { id, reason, updated_at, subject, repository } = notification;
      const type = subject?.type ?? "";
      const key = /\/([\da-f]+)$/.exec(subject?.url ?? "")?.[1];
      const name = repository?.full_name ?? "";
      const path = pathOf(type, key, subject?.latest_comment_url ?? "");
      return {
        id: String(id),
        updatedAt: Date.parse(updated_at ?? "") || 0,
        title: subject?.title || "Untitled",
        type,
        reason: reason ?? "",
        repositoryId: String(repository?.id ?? ""),
        repository: name,
        url: `${Places.root(host)}/${name ? Encoding.segments(name) + path : "notifications"}`,
        number: (NUMBERED_TYPES.includes(type) && Number(key)) || undefined,
        releaseId: (type === "Release" && Number(key)) || undefined,
      };
    }

    async *pages(per_page: number) {
      // The request is never conditional, because GitHub answers 304 even after notifications were
      // read on the website: https://github.com/gitify-app/gitify/issues/2303
      const replies = this.client.pages("GET /notifications", { per_page }, { fresh: true });
      for await (const reply of replies) {
        const items = UnreadList.itemsOf(this.client.host, reply);
        yield { reply, threads: items.map((item) => GitHubInbox.threadOf(this.client.host, item)) };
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
      // Deleting the subscription wouldn't silence a notification of a watched repository.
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
      const client = this.clientFor(repository);
      return client.request("PUT /repos/{owner}/{repo}/notifications", { last_read_at });
    }

    async findPage(thread: Inbox.Thread, options: Api.RequestOptions) {
      const client = this.clientFor(thread.repository, options);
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
        .filter((run) => distanceOf(run) < MAX_RUN_DISTANCE_MS)
        .sort((a, b) => distanceOf(a) - distanceOf(b));
      // If a workflow sets `run-name`, GitHub reports it as both the name and the title.
      const renamed = near.find(({ name, display_title }) => name === display_title);
      return (near.find(({ name }) => name === title.name) ?? renamed)?.html_url;
    }

    async readDetails(threads: Inbox.Thread[]) {
      const urls = Object.fromEntries(threads.map(({ url }, at) => [`t${at}`, url.split("#")[0]]));
      let nodes: Record<string, SubjectNode | null> = {};
      try {
        const document = subjectsQuery(Object.keys(urls));
        nodes = (await this.client.graphql<typeof nodes>(document, urls, { attempts: 1 })).data;
      } catch (error) {
        // Any other failure means that the token can't read these subjects. They get empty details,
        // so that they aren't requested again.
        if (!(error instanceof ApiError) || ApiError.is(error, ...TEMPORARY_FAILURES)) {
          throw error;
        }
      }
      return Object.fromEntries(
        threads.map((one, at) => [one.id, detailsOf(one, nodes[`t${at}`])]),
      );
    }

    /** A discussion's notification doesn't say which comment it is about. */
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

    private clientFor(repository: string, options?: Api.RequestOptions) {
      const [owner = "", repo = ""] = repository.split("/");
      return this.client.with({ owner, repo }, options);
    }
  }

  /** The list gives ids as text, and the routes take them as numbers. */
  function threadId(id: string) {
    return { thread_id: Number(id) };
  }

  function pathOf(type: string, key: string | undefined, commentUrl: string): string {
    const { one, list = "" } = PAGES.get(type) ?? {};
    return one && key ? `${one}/${key}${anchorOf(commentUrl)}` : list;
  }

  function anchorOf(commentUrl: string): string {
    for (const [pattern, prefix] of COMMENT_ANCHORS) {
      const id = pattern.exec(commentUrl)?.[1];
      if (id) {
        return prefix + id;
      }
    }
    return "";
  }

  /** Notifications carry no node ids, so each subject needs a field of its own. */
  function subjectsQuery(names: string[]): string {
    const variables = names.map((name) => `$${name}: URI!`);
    const fields = names.map((name) => `${name}: resource(url: $${name}) { ...Subject }`);
    return ["query Subjects(", ...variables, ") {", ...fields, "}", SUBJECT_FRAGMENT].join("\n");
  }

  function detailsOf({ updatedAt }: Inbox.Thread, node?: SubjectNode | null): Inbox.Details {
    const state = node?.state ?? node?.issueState;
    return {
      updatedAt,
      readAt: Date.now(),
      state: node?.isDraft && state === "OPEN" ? "DRAFT" : state,
      checks: node?.statusCheckRollup?.state,
      ownReview: node?.viewerLatestReview?.state,
      isByBot: node?.author?.__typename === "Bot",
    };
  }
}
