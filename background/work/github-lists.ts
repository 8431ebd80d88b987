/** Reads the open pull requests and issues of an account, and of a repository. */
namespace Gangway.GitHubLists {
  /** Small, so that a request with seven searches stays well below GitHub's time limit. */
  const FIRST_PAGE = 10;
  const LATER_PAGE = 25;

  const SEARCHES: Record<Work.QueueName, string> = {
    reviewRequests: "is:pr review-requested:@me",
    ownPulls: "is:pr author:@me",
    assignedPulls: "is:pr assignee:@me",
    mentioningPulls: "is:pr mentions:@me",
    assignedIssues: "is:issue assignee:@me",
    ownIssues: "is:issue author:@me",
    mentioningIssues: "is:issue mentions:@me",
  };

  const FOUND = `fragment Found on SearchResultItemConnection {
    total: issueCount pageInfo { hasNextPage endCursor } nodes { ...Pull ...Issue }
  } ${GitHubItems.PULL} ${GitHubItems.ISSUE}`;

  const QUEUES = `query Queues(
    $first: Int!, $reviewRequests: String!, $ownPulls: String!, $assignedPulls: String!,
    $mentioningPulls: String!, $assignedIssues: String!, $ownIssues: String!,
    $mentioningIssues: String!
  ) {
    reviewRequests: search(query: $reviewRequests, type: ISSUE, first: $first) { ...Found }
    ownPulls: search(query: $ownPulls, type: ISSUE, first: $first) { ...Found }
    assignedPulls: search(query: $assignedPulls, type: ISSUE, first: $first) { ...Found }
    mentioningPulls: search(query: $mentioningPulls, type: ISSUE, first: $first) { ...Found }
    assignedIssues: search(query: $assignedIssues, type: ISSUE, first: $first) { ...Found }
    ownIssues: search(query: $ownIssues, type: ISSUE, first: $first) { ...Found }
    mentioningIssues: search(query: $mentioningIssues, type: ISSUE, first: $first) { ...Found }
  } ${FOUND}`;

  const MORE_OF_QUEUE = `query MoreOfQueue($search: String!, $first: Int!, $after: String!) {
    search(query: $search, type: ISSUE, first: $first, after: $after) { ...Found }
  } ${FOUND}`;

  const IN_REPOSITORY = `query InRepository(
    $owner: String!, $repo: String!, $first: Int!, $after: String,
    $withPulls: Boolean!, $withIssues: Boolean!
  ) {
    repository(owner: $owner, name: $repo) {
      hasIssuesEnabled isArchived
      pullRequests(
        states: OPEN, orderBy: { field: UPDATED_AT, direction: DESC }, first: $first, after: $after
      ) @include(if: $withPulls) {
        total: totalCount pageInfo { hasNextPage endCursor } nodes { ...Pull }
      }
      issues(
        states: OPEN, orderBy: { field: UPDATED_AT, direction: DESC }, first: $first, after: $after
      ) @include(if: $withIssues) {
        total: totalCount pageInfo { hasNextPage endCursor } nodes { ...Issue }
      }
    }
  } ${GitHubItems.PULL} ${GitHubItems.ISSUE}`;

  type Connections<Name extends string> = Record<Name, GitHubItems.Connection>;
  type InRepository = { hasIssuesEnabled: boolean; isArchived: boolean } & Connections<
    "pullRequests" | "issues"
  >;

  function searches(): Record<string, string> {
    const entries = Object.entries(SEARCHES).map(([name, terms]) => [
      name,
      `${terms} is:open archived:false sort:updated-desc`,
    ]);
    return Object.fromEntries(entries);
  }

  export async function queues(account: WithAccount, signal?: AbortSignal): Promise<Work.Lists> {
    const variables = { ...searches(), first: FIRST_PAGE };
    const answer = await WorkGraph.ask<Connections<Work.QueueName>>(
      account,
      QUEUES,
      variables,
      signal,
    );
    return { pages: GitHubItems.pages(account, answer.data), gaps: answer.errors };
  }

  export async function moreOfQueue(
    account: WithAccount,
    { list, after }: Work.More,
    signal?: AbortSignal,
  ) {
    const variables = { search: searches()[list], first: LATER_PAGE, after };
    const answer = await WorkGraph.ask<Connections<"search">>(
      account,
      MORE_OF_QUEUE,
      variables,
      signal,
    );
    return {
      pages: GitHubItems.pages(account, { [list]: answer.data.search }),
      gaps: answer.errors,
    };
  }

  export async function inRepository(
    repository: WithAccount<Repository>,
    more?: Work.More,
    signal?: AbortSignal,
  ) {
    const variables = {
      first: more ? LATER_PAGE : FIRST_PAGE,
      after: more?.after,
      withPulls: more?.list !== "issues",
      withIssues: more?.list !== "pullRequests",
    };
    const { data, errors } = await WorkGraph.askRepository<InRepository>(
      repository,
      IN_REPOSITORY,
      variables,
      signal,
    );
    const { hasIssuesEnabled, isArchived, ...lists } = data;
    const takesIssues = hasIssuesEnabled && !isArchived;
    return { pages: GitHubItems.pages(repository, lists), gaps: errors, takesIssues };
  }
}
