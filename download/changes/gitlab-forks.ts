/**
 * Finds the project that a comparison on GitLab starts from, when its address names none.
 *
 * In a fork, the page then compares with the project that its merge requests go to by default,
 * which is usually the upstream. The API instead compares within the fork. In GitLab's source, see
 * `target_project` in app/controllers/projects/compare_controller.rb.
 */
namespace Gangway.GitLabForks {
  const VISIBILITIES = ["private", "internal", "public"];

  /** The id for `from_project_id`, or `undefined` if the comparison is within the project. */
  export async function baseProjectId(
    client: Api.Client,
    repository: WithAccount<Repository>,
    signal: AbortSignal,
  ): Promise<string | undefined> {
    // Without an account, the API doesn't give the fork's merge request settings.
    const fromForm = repository.accountId ? undefined : await readForm(repository, signal);
    const id = fromForm ?? (await defaultTargetOf(client, repository));
    return id === undefined ? undefined : String(id);
  }

  /** The empty comparison form is a small page, and has the same project preselected. */
  async function readForm(repository: Repository, signal: AbortSignal) {
    const url = `${Places.root(repository)}/${Places.project(repository)}/-/compare`;
    const html = await ByteSources.fromUrl(url, { signal, redirect: "error" })()
      .then((response) => Http.text(response))
      .catch(ApiError.ignore);
    const page = new DOMParser().parseFromString(html ?? "", "text/html");
    const project = page.querySelector<HTMLElement>("[data-target-project]")?.dataset.targetProject;
    const id = /"id":\s*(\d+)/.exec(project ?? "")?.[1];
    return id === undefined ? undefined : Number(id);
  }

  /** The rules are those of `default_merge_request_target` in app/models/project.rb. */
  async function defaultTargetOf(client: Api.Client, repository: Repository) {
    const describe = async (id: string) =>
      (await client.request("GET /projects/{id}", { id })).data;
    const fork = await describe(Places.project(repository));
    if (!fork.forked_from_project || fork.mr_default_target_self) {
      return undefined;
    }
    const upstream = await describe(String(fork.forked_from_project.id));
    const rankOf = ({ visibility = "public" }) => VISIBILITIES.indexOf(visibility);
    const takesMergeRequests = upstream.merge_requests_enabled !== false;
    return takesMergeRequests && rankOf(upstream) <= rankOf(fork) ? upstream.id : undefined;
  }
}
