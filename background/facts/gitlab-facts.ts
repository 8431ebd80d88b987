/** A GitLab project's facts: six requests with an account, two without. */
namespace Gangway.GitLabFacts {
  /** GitLab omits the fields that the user's role may not see. */
  type Project = Api.Data<"GET /projects/{id}"> & {
    description?: string | null;
    archived?: boolean;
    star_count?: number;
    forks_count?: number;
    issues_access_level?: string;
    open_issues_count?: number;
    merge_requests_access_level?: string;
    last_activity_at?: string;
    license?: { nickname: string | null; name: string } | null;
  };

  type ProjectApi = Api.Client<{ id: string }>;
  type Part = Promise<Partial<RepositoryFacts>>;

  const CHECKS: Record<string, RepositoryFacts["checks"]> = {
    success: "passing",
    failed: "failing",
    canceled: "failing",
    skipped: null,
    manual: "blocked",
  };
  /** Sources that GitLab itself leaves out of a branch's status. */
  const IGNORED_PIPELINE_SOURCES = /^(webide|duo_|ondemand_|security_|container_registry_)/;

  export async function read(client: Api.Client, place: Repository, isAnonymous: boolean) {
    const api = client.with({ id: Places.project(place) });
    const detailed = api.with({ license: true, statistics: true });
    const project: Project = (await detailed.request("GET /projects/{id}", {})).data;
    const facts = basics(client.host, project, isAnonymous);
    const branch = project.empty_repo ? null : project.default_branch;
    const parts = await Promise.allSettled([
      project.merge_requests_access_level === "disabled" ? { openPulls: null } : mergeRequests(api),
      ...(isAnonymous ? [] : [language(api), release(api, place), ...branchParts(api, branch)]),
    ]);
    for (const part of parts) {
      Object.assign(facts, part.status === "fulfilled" ? part.value : factsAfterError(part.reason));
    }
    return facts;
  }

  function basics(host: Host, project: Project, isAnonymous: boolean): RepositoryFacts {
    const { license, last_activity_at: at } = project;
    return {
      repository: Identities.fromName(host, project.path_with_namespace, project.id),
      description: project.description ?? null,
      isArchived: project.archived,
      isPrivate: project.visibility === "private",
      isInternal: project.visibility === "internal",
      stars: project.star_count ?? 0,
      forks: project.forks_count,
      openIssues: project.issues_access_level === "disabled" ? null : project.open_issues_count,
      licence: license && (license.nickname ?? license.name),
      bytes: project.statistics?.repository_size,
      defaultBranch: project.default_branch,
      lastActivity: at ? { label: "Last activity", at } : undefined,
      isAnonymous,
    };
  }

  /** A feature that the project has turned off answers 403 or 404. That isn't an error. */
  function factsAfterError(error: unknown): Partial<RepositoryFacts> {
    return ApiError.is(error, "refused", "not-found") ? {} : { gap: ApiError.infoOf(error) };
  }

  /**
   * GitLab omits the total when it is over 10,000.
   * https://gitlab.com/gitlab-org/gitlab/-/issues/436373
   */
  async function mergeRequests(api: ProjectApi): Part {
    const route = "GET /projects/{id}/merge_requests";
    const { headers } = await api.request(route, { state: "opened", per_page: 1 }, { fresh: true });
    return headers["x-total"] ? { openPulls: Number(headers["x-total"]) } : {};
  }

  async function language(api: ProjectApi): Part {
    const { data } = await api.request("GET /projects/{id}/languages", {});
    return { language: Object.entries(data).sort(([, a], [, b]) => b - a)[0]?.[0] ?? null };
  }

  async function release(api: ProjectApi, place: Repository): Part {
    const { data } = await api.request("GET /projects/{id}/releases", { per_page: 20 });
    const latest = data.find(({ upcoming_release }) => !upcoming_release);
    if (!latest) {
      return { latestRelease: null };
    }
    const home = RepoUrl.pageUrl(Places.repository(place));
    const url = `${home}/-/releases/${Encoding.component(latest.tag_name ?? "")}`;
    return { latestRelease: { name: latest.tag_name ?? latest.name, at: latest.released_at, url } };
  }

  function branchParts(api: ProjectApi, branch: string | null): Part[] {
    return branch
      ? [lastCommit(api), checks(api, branch)]
      : [Promise.resolve({ lastCommit: null, checks: null })];
  }

  async function lastCommit(api: ProjectApi): Part {
    const route = "GET /projects/{id}/repository/commits";
    const [last] = (await api.request(route, { per_page: 1 })).data;
    return {
      lastCommit: last ? { title: last.title, at: last.committed_date, url: last.web_url } : null,
    };
  }

  async function checks(api: ProjectApi, ref: string): Part {
    const { data } = await api.request("GET /projects/{id}/pipelines", { ref, per_page: 20 });
    const last = data.find(({ source = "" }) => !IGNORED_PIPELINE_SOURCES.test(source));
    if (!last) {
      return { checks: null };
    }
    return { checks: last.status in CHECKS ? CHECKS[last.status] : "pending" };
  }
}
