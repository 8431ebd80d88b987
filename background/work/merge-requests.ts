/**
 * Queries GitLab's merge requests, and converts them to `Work.Item`s with GitHub's state names.
 *
 * A self-hosted server can be years old, and one field that it doesn't know fails the whole query.
 * So newer fields are optional: when the server rejects one, the query is sent again without it,
 * and the field is left out of later queries too.
 */
namespace Gangway.MergeRequests {
  interface Reviewer {
    username: string;
    mergeRequestInteraction?: { reviewState?: string | null; updatedAt?: string | null } | null;
  }

  export interface Node {
    id: string;
    iid: string;
    title: string;
    webUrl: string | null;
    state: string;
    createdAt: string;
    updatedAt: string;
    sourceBranch: string;
    diffHeadSha: string | null;
    project: { fullPath: string };
    author?: { username: string } | null;
    sourceProject?: { fullPath: string } | null;
    headPipeline: {
      id: string;
      status: string;
      path: string | null;
      finishedAt: string | null;
    } | null;
    draft?: boolean;
    conflicts?: boolean;
    mergeStatusEnum?: string | null;
    detailedMergeStatus?: string | null;
    autoMergeEnabled?: boolean;
    autoMergeStrategy?: string | null;
    userPermissions?: { canMerge?: boolean };
    sourceBranchExists?: boolean;
    approved?: boolean;
    approvedBy?: WorkGraph.Nodes<{ username: string }>;
    reviewers?: WorkGraph.Nodes<Reviewer>;
  }

  /** Returns `selection`, or nothing if the server doesn't know the field that it starts with. */
  export type OptionalField = (selection: string) => string;

  const CHECK_STATES: Partial<Record<Watch.CheckConclusion, string>> = {
    passed: "SUCCESS",
    failed: "FAILURE",
    running: "PENDING",
    blocked: "EXPECTED",
  };
  const OWN_REVIEWS: Record<string, string> = {
    APPROVED: "APPROVED",
    REQUESTED_CHANGES: "CHANGES_REQUESTED",
    REVIEWED: "COMMENTED",
    REVIEW_STARTED: "PENDING",
  };
  const REVIEWED_STATES = ["REQUESTED_CHANGES", "REVIEWED"];

  export const OPEN_NEWEST_FIRST = "state: opened, sort: UPDATED_DESC";

  /** After this time all fields are tried again, because the server may have been updated. */
  const UNKNOWN_FIELDS_LIFETIME_MS = 86_400_000;
  const unknownFields = new Store<{ fields: string[]; since: number }>("unknown-fields");

  /** Sends `query` together with the fragment `Row`, which has the fields that the server knows. */
  export async function ask<T>(
    account: WithAccount,
    query: string,
    variables: object,
    signal?: AbortSignal,
    fragmentOf: (optional: OptionalField) => string = rowFragment,
  ): Promise<Api.Answer<T>> {
    const stored = await unknownFields.get(account);
    const isCurrent = stored && Date.now() - stored.since < UNKNOWN_FIELDS_LIFETIME_MS;
    const unknown = isCurrent ? stored : { fields: [], since: Date.now() };
    for (;;) {
      const optionalFields: string[] = [];
      const fragment = fragmentOf((selection) => {
        const [field = ""] = selection.split(/\W/);
        optionalFields.push(field);
        return unknown.fields.includes(field) ? "" : selection;
      });
      try {
        return await WorkGraph.ask<T>(account, `${query} ${fragment}`, variables, signal);
      } catch (error) {
        const field = unknownFieldIn(error);
        if (!field || !optionalFields.includes(field) || unknown.fields.includes(field)) {
          throw error;
        }
        unknown.fields.push(field);
        await unknownFields.set(account, "", unknown);
      }
    }
  }

  function unknownFieldIn(error: unknown): string | undefined {
    const message = ApiError.is(error, "refused") ? error.info.hostMessage : undefined;
    return /^Field '(\w+)' doesn't exist/.exec(message ?? "")?.[1];
  }

  function rowFragment(optional: OptionalField): string {
    const interaction = `mergeRequestInteraction { __typename ${optional("reviewState")} ${optional("updatedAt")} }`;
    const optionalFields = [
      "draft",
      "conflicts",
      "mergeStatusEnum",
      "detailedMergeStatus",
      "autoMergeEnabled",
      "autoMergeStrategy",
      "sourceBranchExists",
      "approved",
      "approvedBy { nodes { username } }",
    ];
    return `fragment Row on MergeRequest {
      id iid title webUrl state createdAt updatedAt sourceBranch diffHeadSha author { username }
      project { fullPath } sourceProject { fullPath } headPipeline { id status path finishedAt }
      userPermissions { __typename ${optional("canMerge")} }
      ${optionalFields.map((part) => optional(part)).join(" ")}
      ${optional(`reviewers { nodes { username ${optional(interaction)} } }`)}
    }`;
  }

  export function itemOf(account: WithLogin, node: Node): Watch.PullStatus["item"] {
    const { id, title, updatedAt, sourceProject } = node;
    const repository = Places.repository(Identities.fromName(account, node.project.fullPath, 0));
    const source =
      sourceProject && Places.repository(Identities.fromName(account, sourceProject.fullPath, 0));
    const number = Number(node.iid);
    const hasChangeRequest = reviewsOf(node).some(({ isApproval }) => !isApproval);
    const approval = isApproved(node) ? "APPROVED" : undefined;
    return {
      ...{ id, title, updatedAt, repository, number },
      url: node.webUrl ?? RepoUrl.pageUrl({ ...repository, kind: "pr", pr: number }),
      author: node.author?.username ?? "ghost",
      pull: {
        isDraft: node.draft ?? /^(draft:|\[draft\]|wip:)/i.test(title),
        hasConflicts: hasConflicts(node) ?? false,
        checks: node.headPipeline
          ? CHECK_STATES[GitLabPipelines.conclusionOf(node.headPipeline.status)]
          : undefined,
        decision: hasChangeRequest ? "CHANGES_REQUESTED" : approval,
        ownReview: hasApproved(node, account.login)
          ? "APPROVED"
          : OWN_REVIEWS[interactionOf(node, account.login)?.reviewState ?? ""],
        head: source ? { ...source, kind: "tree", ref: node.sourceBranch } : undefined,
      },
    };
  }

  /**
   * Servers of 2023 have no review state for an approval, so `approvedBy` decides. `UNAPPROVED`
   * means that a push has reset the approval, or that the reviewer took it back.
   */
  export function ownReviewOf(node: Node, login?: string): Watch.OwnReview | undefined {
    const { reviewState, updatedAt = "" } = interactionOf(node, login) ?? {};
    const key = `${reviewState} ${updatedAt}`;
    if (hasApproved(node, login) || reviewState === "APPROVED") {
      return { key, approval: "stands" };
    }
    if (reviewState === "UNAPPROVED") {
      return { key, approval: "removed" };
    }
    return REVIEWED_STATES.includes(reviewState ?? "") ? { key } : undefined;
  }

  function hasApproved({ approvedBy }: Node, login = ""): boolean {
    return WorkGraph.present(approvedBy).some(
      ({ username }) => username.toLowerCase() === login.toLowerCase(),
    );
  }

  function interactionOf({ reviewers }: Node, login = "") {
    const own = WorkGraph.present(reviewers).find(
      ({ username }) => username.toLowerCase() === login.toLowerCase(),
    );
    return own?.mergeRequestInteraction;
  }

  export function reviewsOf({
    approvedBy,
    reviewers,
  }: Node): NonNullable<Watch.PullStatus["reviews"]> {
    const requestingChanges = WorkGraph.present(reviewers).filter(
      ({ mergeRequestInteraction }) => mergeRequestInteraction?.reviewState === "REQUESTED_CHANGES",
    );
    const reviewBy = (login: string, isApproval: boolean) => ({
      key: `${login} ${isApproval}`,
      login,
      isApproval,
    });
    return [
      ...WorkGraph.present(approvedBy).map(({ username }) => reviewBy(username, true)),
      ...requestingChanges.map(({ username }) => reviewBy(username, false)),
    ];
  }

  /** Without approval rules, `approved` is true even if nobody has approved. */
  function isApproved({ approved = true, approvedBy }: Node): boolean {
    return approved && WorkGraph.present(approvedBy).length > 0;
  }

  /**
   * Returns `undefined` if it isn't known. `conflicts` is also true when the branch is missing or
   * has no commits. And it is the result of GitLab's last check, which may be outdated:
   * https://gitlab.com/gitlab-org/gitlab/-/merge_requests/27644
   */
  export function hasConflicts({
    conflicts,
    mergeStatusEnum,
    sourceBranchExists,
    diffHeadSha,
  }: Node) {
    const isStale = mergeStatusEnum === null || /CHECK/.test(mergeStatusEnum ?? "");
    return isStale || sourceBranchExists === false || !diffHeadSha ? undefined : conflicts;
  }
}
