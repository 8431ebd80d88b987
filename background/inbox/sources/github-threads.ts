/** Reads GitHub's notifications, in which anything but the id has been seen to be null. */
namespace Gangway.GitHubThreads {
  interface Notification {
    id: string;
    reason?: string | null;
    updated_at?: string | null;
    subject?: Partial<
      Record<"title" | "type" | "url" | "latest_comment_url", string | null>
    > | null;
    repository?: { id: number | bigint; full_name: string } | null;
  }

  /** Below the repository: the page of one subject, and the page for when its address is null. */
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

  export function read(host: Host, notification: Notification): Inbox.Thread {
    const { id, reason, updated_at, subject, repository } = notification;
    const type = subject?.type ?? "";
    const key = /\/([\da-f]+)$/.exec(subject?.url ?? "")?.[1];
    const name = repository?.full_name ?? "";
    const below = pathOf(type, key, subject?.latest_comment_url ?? "");
    return {
      id: String(id),
      updatedAt: Date.parse(updated_at ?? "") || 0,
      title: subject?.title || "Untitled",
      type,
      reason: reason ?? "",
      repositoryId: String(repository?.id ?? ""),
      repository: name,
      url: `${Places.root(host)}/${name ? Encoding.segments(name) + below : "notifications"}`,
      number: (NUMBERED_TYPES.includes(type) && Number(key)) || undefined,
      releaseId: (type === "Release" && Number(key)) || undefined,
    };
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
}
