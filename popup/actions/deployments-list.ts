/** The latest deployment to each environment. */
namespace Gangway.DeploymentsList {
  const POLL_MS = 30_000;

  export function create({ repository, account, signal }: FeedScope.Scope): ActionsList {
    const read = (stop: AbortSignal) => Messages.send("actions.deployments", repository, stop);
    const id = `deployments ${Places.key(repository)}`;
    const feed = new Feed({ owner: account, id, read }, signal);

    function content(): Dom.Child[] {
      const rows = feed.value?.deployments.map((one) => rowOf(one, repository));
      return [
        ...FeedViews.problems(feed, feed.value?.gaps),
        rows?.length === 0
          ? Views.blank("rocket", "Nothing has been deployed from here yet.")
          : rows && FeedViews.list("Deployments", rows),
      ];
    }

    new FeedPoller(feed, () => POLL_MS, signal).start();
    return { feed, content };
  }

  function rowOf(deployment: Work.Deployment, repository: Repository): FeedViews.Row {
    const { environment, state, source, createdAt, url, logUrl } = deployment;
    const mark = ActionStates.markOf(state);
    const history = `${RepoUrl.pageUrl(Places.repository(repository))}/deployments`;
    const link = url && Views.link(url, url.replace(/^https:\/\/|\/$/g, ""));
    return {
      key: Encoding.component(environment),
      mark,
      title: environment,
      url: logUrl || history,
      lines: [[mark.label, FeedViews.branch(source), FeedViews.age(createdAt)], [link]],
    };
  }
}
