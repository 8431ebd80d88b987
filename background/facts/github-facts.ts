/** A GitHub repository's facts: one query with an account, two requests without. */
namespace Gangway.GitHubFacts {
  /**
   * Each count has its own `repository` field. If the token may not read a count, GraphQL replaces
   * the whole field around it with null, and the other facts would be lost.
   */
  const QUERY = `query ($owner: String!, $repo: String!) {
    repository(owner: $owner, name: $repo) {
      databaseId nameWithOwner description isArchived isPrivate hasIssuesEnabled
      stargazerCount forkCount diskUsage
      primaryLanguage { name }
      licenseInfo { spdxId name }
      latestRelease { tagName publishedAt url }
      defaultBranchRef {
        name
        target { ... on Commit { messageHeadline committedDate url statusCheckRollup { state } } }
      }
    }
    issues: repository(owner: $owner, name: $repo) {
      open: issues(states: OPEN, first: 1) { totalCount }
    }
    pulls: repository(owner: $owner, name: $repo) {
      open: pullRequests(states: OPEN, first: 1) { totalCount }
    }
  }`;

  interface Commit {
    messageHeadline: string;
    committedDate: string;
    url: string;
    statusCheckRollup: { state: string } | null;
  }

  interface QueryResult {
    repository: {
      databaseId: number;
      nameWithOwner: string;
      description: string | null;
      isArchived: boolean;
      isPrivate: boolean;
      hasIssuesEnabled: boolean;
      stargazerCount: number;
      forkCount: number;
      diskUsage: number | null;
      primaryLanguage: { name: string } | null;
      licenseInfo: { spdxId: string | null; name: string } | null;
      latestRelease: { tagName: string; publishedAt: string | null; url: string } | null;
      defaultBranchRef: { name: string; target: Commit | null } | null;
    } | null;
    issues: { open: { totalCount: number } } | null;
    pulls: { open: { totalCount: number } } | null;
  }

  const CHECKS: Record<string, RepositoryFacts["checks"]> = {
    SUCCESS: "passing",
    FAILURE: "failing",
    ERROR: "failing",
    PENDING: "pending",
    EXPECTED: "pending",
  };

  export async function read(api: Api.Client, place: Repository, isAnonymous: boolean) {
    if (isAnonymous) {
      return readAnonymously(api, place);
    }
    try {
      return await readWithAccount(api, place);
    } catch (error) {
      if (!Credentials.isAboutToken(error)) {
        throw error;
      }
      // The token was refused, but a public repository needs none.
      return { ...(await readAnonymously(api, place)), gap: error.info };
    }
  }

  async function readWithAccount(api: Api.Client, { owner, repo }: Repository) {
    const { data, errors } = await api.graphql<QueryResult>(QUERY, { owner, repo });
    const [gap] = errors;
    if (!data.repository) {
      throw gap ? new ApiError(gap) : Failures.notFound(true);
    }
    const { repository: found, issues, pulls } = data;
    const { latestRelease: release, licenseInfo: licence, defaultBranchRef: branch } = found;
    const commit = branch?.target;
    // If there was an error, null may mean "not allowed" instead of "none".
    const none = gap ? undefined : null;
    return {
      repository: Identities.fromName(api.host, found.nameWithOwner, found.databaseId),
      description: found.description,
      isArchived: found.isArchived,
      isPrivate: found.isPrivate,
      stars: found.stargazerCount,
      forks: found.forkCount,
      openIssues: found.hasIssuesEnabled ? issues?.open.totalCount : null,
      openPulls: pulls?.open.totalCount,
      language: found.primaryLanguage?.name ?? none,
      licence: licence ? licenceName(licence.spdxId, licence.name) : none,
      bytes: found.diskUsage === null ? undefined : found.diskUsage * 1024,
      defaultBranch: branch?.name ?? none,
      lastCommit: commit
        ? { title: commit.messageHeadline, at: commit.committedDate, url: commit.url }
        : none,
      latestRelease: release
        ? { name: release.tagName, at: release.publishedAt, url: release.url }
        : none,
      checks: CHECKS[commit?.statusCheckRollup?.state ?? ""] ?? none,
      isAnonymous: false,
      gap,
    } satisfies RepositoryFacts;
  }

  async function readAnonymously(api: Api.Client, { owner, repo }: Repository) {
    const { data } = await api.request("GET /repos/{owner}/{repo}", { owner, repo });
    const repository = Identities.fromName(api.host, data.full_name, Number(data.id));
    const { openPulls, gap } = await countPulls(api, repository);
    // GitHub counts pull requests among the issues.
    const issues =
      openPulls === undefined ? undefined : Math.max(data.open_issues_count - openPulls, 0);
    return {
      repository,
      description: data.description,
      isArchived: data.archived,
      isPrivate: data.private,
      stars: data.stargazers_count,
      forks: data.forks_count,
      openIssues: data.has_issues ? issues : null,
      openPulls,
      language: data.language,
      licence: data.license && licenceName(data.license.spdx_id, data.license.name),
      bytes: data.size * 1024,
      defaultBranch: data.default_branch,
      lastActivity: data.pushed_at ? { label: "Last push", at: data.pushed_at } : undefined,
      isAnonymous: true,
      gap,
    } satisfies RepositoryFacts;
  }

  /** Asks for one pull request per page, so that the number of the last page is the count. */
  async function countPulls(api: Api.Client, { owner, repo }: Repository) {
    try {
      const parameters = { owner, repo, state: "open", per_page: 1 } as const;
      // The first page may stay the same while the count changes, so it isn't cached.
      const reply = await api.request("GET /repos/{owner}/{repo}/pulls", parameters, {
        fresh: true,
      });
      const last = URL.parse(Api.linkTo("last", reply) ?? "")?.searchParams.get("page");
      const isUncounted = !last && Api.linkTo("next", reply);
      return { openPulls: isUncounted ? undefined : Number(last ?? reply.data.length) };
    } catch (error) {
      // A repository that has switched pull requests off has none.
      return ApiError.is(error, "not-found") ? { openPulls: 0 } : { gap: ApiError.infoOf(error) };
    }
  }

  function licenceName(spdxId: string | null, name: string): string {
    return spdxId && spdxId !== "NOASSERTION" ? spdxId : name;
  }
}
