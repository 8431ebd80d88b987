/** Labels for the types and reasons of threads. Sites add new ones, which count as "other". */
namespace Gangway.ThreadKinds {
  export interface Kind {
    /** The value that the filter settings store. */
    id: string;
    label: string;
  }

  export interface ThreadType extends Kind {
    icon: keyof typeof import("@primer/octicons/build/data.json");
    /** The names that the sites use. */
    names: string[];
  }

  const OTHER_TYPE: ThreadType = { id: "other", label: "Other", icon: "bell", names: [] };

  export const TYPES: ThreadType[] = [
    { id: "issue", label: "Issue", icon: "issue-opened", names: ["Issue", "WorkItem"] },
    {
      id: "pull-request",
      label: "Pull request",
      icon: "git-pull-request",
      names: ["PullRequest", "MergeRequest"],
    },
    { id: "discussion", label: "Discussion", icon: "comment-discussion", names: ["Discussion"] },
    { id: "commit", label: "Commit", icon: "git-commit", names: ["Commit"] },
    { id: "release", label: "Release", icon: "tag", names: ["Release"] },
    { id: "run", label: "Workflow run", icon: "play", names: ["CheckSuite", "WorkflowRun"] },
    {
      id: "security",
      label: "Security",
      icon: "shield",
      names: [
        "RepositoryAdvisory",
        "RepositoryDependabotAlertsThread",
        "RepositoryVulnerabilityAlert",
        "Vulnerability",
      ],
    },
    { id: "invitation", label: "Invitation", icon: "mail", names: ["RepositoryInvitation"] },
    OTHER_TYPE,
  ];

  export const REASONS: Kind[] = [
    { id: "review_requested", label: "Review requested" },
    { id: "approval_requested", label: "Approval requested" },
    { id: "assign", label: "Assigned" },
    { id: "mention", label: "Mentioned" },
    { id: "team_mention", label: "Team mentioned" },
    { id: "author", label: "You opened it" },
    { id: "comment", label: "You commented" },
    { id: "state_change", label: "You changed its state" },
    { id: "manual", label: "Subscribed" },
    { id: "subscribed", label: "Watching" },
    { id: "ci_activity", label: "Your workflow run" },
    { id: "security_alert", label: "Security alert" },
    { id: "security_advisory_credit", label: "Credited in an advisory" },
    { id: "invitation", label: "Invited" },
    { id: "member_feature_requested", label: "Feature requested" },
    { id: "other", label: "Other reasons" },
  ];

  /** GitLab's actions, each filtered as the nearest of GitHub's reasons. */
  const GITLAB_REASONS = new Map<string, Kind>([
    ["assigned", { id: "assign", label: "Assigned" }],
    ["mentioned", { id: "mention", label: "Mentioned" }],
    ["directly_addressed", { id: "mention", label: "Mentioned" }],
    ["approval_required", { id: "approval_requested", label: "Approval required" }],
    ["build_failed", { id: "ci_activity", label: "Pipeline failed" }],
    ["marked", { id: "manual", label: "You added it" }],
    ["review_submitted", { id: "author", label: "Review submitted" }],
    ["merge_train_removed", { id: "author", label: "Removed from the merge train" }],
    ["unmergeable", { id: "author", label: "Can't be merged" }],
  ]);

  export function typeOf({ type }: Inbox.Thread): ThreadType {
    return TYPES.find(({ names }) => names.includes(type)) ?? OTHER_TYPE;
  }

  export function reasonOf({ reason }: Inbox.Thread): Kind {
    const known = REASONS.find(({ id }) => id === reason) ?? GITLAB_REASONS.get(reason);
    return known ?? { id: "other", label: labelFromName(reason || "notified") };
  }

  function labelFromName(name: string): string {
    return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
  }
}
