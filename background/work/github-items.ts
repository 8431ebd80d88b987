/** The GraphQL fields of a GitHub pull request or issue, and their conversion to a `Work.Item`. */
namespace Gangway.GitHubItems {
  export const PULL = `fragment Pull on PullRequest {
    id number title url updatedAt author { login } repository { nameWithOwner }
    isDraft mergeable reviewDecision viewerLatestReview { state }
    headRefName headRepository { nameWithOwner }
    latestOpinionatedReviews(first: 50) { nodes { state author { login } } }
    reviewRequests(first: 50) { nodes { requestedReviewer { ... on User { login } } } }
    commits(last: 1) { nodes { commit { statusCheckRollup { state } } } }
  }`;

  export const ISSUE = `fragment Issue on Issue {
    id number title url updatedAt author { login } repository { nameWithOwner }
  }`;

  interface IssueNode {
    id: string;
    number: number;
    title: string;
    url: string;
    updatedAt: string;
    author: { login: string } | null;
    repository: { nameWithOwner: string };
  }

  export interface PullNode extends IssueNode {
    isDraft: boolean;
    mergeable: string;
    reviewDecision: string | null;
    viewerLatestReview: { state: string } | null;
    latestOpinionatedReviews: WorkGraph.Nodes<{ state: string; author: { login: string } | null }>;
    reviewRequests: WorkGraph.Nodes<{ requestedReviewer: { login?: string } | null }>;
    headRefName: string;
    headRepository: { nameWithOwner: string } | null;
    commits: WorkGraph.Nodes<{ commit: { statusCheckRollup: { state: string } | null } }>;
  }

  export interface Connection {
    total: number;
    pageInfo: WorkGraph.PageInfo;
    nodes: (IssueNode | PullNode | null)[] | null;
  }

  export function pages(host: Host, lists: Record<string, Connection>): Work.Lists["pages"] {
    const entries = Object.entries(lists).map(([name, list]) => [name, pageOf(host, list)]);
    return Object.fromEntries(entries);
  }

  function pageOf(host: Host, connection: Connection): Work.Page {
    const { total, pageInfo } = connection;
    const items = WorkGraph.present(connection).map((node) => itemOf(host, node));
    return { items, total, after: pageInfo.hasNextPage ? pageInfo.endCursor : null };
  }

  export function itemOf(host: Host, node: IssueNode | PullNode): Work.Item {
    const { id, number, title, url, updatedAt } = node;
    return {
      ...{ id, number, title, url, updatedAt },
      repository: repositoryOf(host, node.repository.nameWithOwner),
      // GitHub's name for a deleted account.
      author: node.author?.login ?? "ghost",
      pull: "isDraft" in node ? pullOf(host, node) : undefined,
    };
  }

  export function pullOf(host: Host, node: PullNode): Work.Pull {
    const source = node.headRepository && repositoryOf(host, node.headRepository.nameWithOwner);
    return {
      isDraft: node.isDraft,
      hasConflicts: node.mergeable === "CONFLICTING",
      checks: WorkGraph.present(node.commits)[0]?.commit.statusCheckRollup?.state,
      decision: decisionOf(node),
      ownReview: node.viewerLatestReview?.state,
      head: source ? { ...source, kind: "tree", ref: node.headRefName } : undefined,
    };
  }

  /** For each reviewer whose latest review has this state: were they asked to review again? */
  export function askedAgain(node: PullNode, state: "APPROVED" | "CHANGES_REQUESTED"): boolean[] {
    const requested = WorkGraph.present(node.reviewRequests).map(
      ({ requestedReviewer }) => requestedReviewer?.login,
    );
    return WorkGraph.present(node.latestOpinionatedReviews)
      .filter((review) => review.state === state)
      .map(({ author }) => requested.includes(author?.login ?? ""));
  }

  /** GitHub keeps its decision when a reviewer is asked again, although a new review is due. */
  function decisionOf(node: PullNode): string | undefined {
    const changes = askedAgain(node, "CHANGES_REQUESTED");
    const awaitsReview =
      node.reviewDecision === "APPROVED"
        ? askedAgain(node, "APPROVED").includes(true)
        : node.reviewDecision !== null && changes.length > 0 && !changes.includes(false);
    return awaitsReview ? "REVIEW_REQUIRED" : (node.reviewDecision ?? undefined);
  }

  function repositoryOf(host: Host, nameWithOwner: string): Repository {
    const [owner = "", repo = ""] = nameWithOwner.split("/");
    return { ...Places.server(host), owner, repo };
  }
}
