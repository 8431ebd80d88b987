namespace Gangway.WorkSources {
  export function of(account: WithAccount<WithLogin>, signal?: AbortSignal): Work.Source {
    return (account.provider === "github" ? onGitHub : onGitLab)(account, signal);
  }

  function onGitHub(account: WithAccount<WithLogin>, signal?: AbortSignal): Work.Source {
    const within = <T extends Repository>(repository: T) => ({
      ...repository,
      accountId: account.accountId,
    });
    return {
      queues: (more) =>
        more ? GitHubLists.moreOfQueue(account, more, signal) : GitHubLists.queues(account, signal),
      inRepository: (repository, more) =>
        GitHubLists.inRepository(within(repository), more, signal),
      survey: (wanted) => GitHubSurvey.read(account, wanted, signal),
      pullId: (place) => GitHubSurvey.pullId(within(place)),
      ending: (pull) => GitHubChecks.ending(account, pull),
      runs: (repository) => GitHubRuns.list(within(repository), signal),
      run: (repository, id) => GitHubRuns.one(within(repository), id),
      command: (repository, id, name) => GitHubRuns.command(within(repository), id, name),
    };
  }

  function onGitLab(account: WithAccount<WithLogin>, signal?: AbortSignal): Work.Source {
    const { accountId, login } = account;
    const within = <T extends Repository>(repository: T) => ({ ...repository, accountId, login });
    return {
      queues: (more) => GitLabLists.queues(account, more, signal),
      inRepository: (repository, more) =>
        GitLabLists.inRepository(within(repository), more, signal),
      survey: (wanted) => GitLabLists.survey(account, wanted, signal),
      pullId: (place) => GitLabLists.pullId(within(place)),
      ending: (pull) => GitLabPipelines.ending(account, pull),
      runs: (repository) => GitLabPipelines.list(within(repository), signal),
      run: (repository, id) => GitLabPipelines.one(within(repository), id),
      command: (repository, id, name) => GitLabPipelines.command(within(repository), id, name),
    };
  }
}
