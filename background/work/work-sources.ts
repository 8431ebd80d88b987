/**
 * Answers the messages of the Work and Actions tabs, through the adapter of the account's provider.
 */
namespace Gangway.WorkSources {
  const ADAPTERS: Record<Provider, typeof of> = { github: gitHubSource, gitlab: gitLabSource };

  export function of(account: WithAccount<WithLogin>, signal?: AbortSignal): Work.Source {
    return ADAPTERS[account.provider](account, signal);
  }

  function gitHubSource(account: WithAccount<WithLogin>, signal?: AbortSignal): Work.Source {
    const withAccount = <T extends Repository>(repository: T) => ({
      ...repository,
      accountId: account.accountId,
    });
    return {
      queues: (more) =>
        more ? GitHubLists.moreOfQueue(account, more, signal) : GitHubLists.queues(account, signal),
      inRepository: (repository, more) =>
        GitHubLists.inRepository(withAccount(repository), more, signal),
      runs: (repository) => GitHubRuns.list(withAccount(repository), signal),
      run: (repository, id) => GitHubRuns.get(withAccount(repository), id),
      command: (repository, id, name) => GitHubRuns.command(withAccount(repository), id, name),
    };
  }

  function gitLabSource(account: WithAccount<WithLogin>, signal?: AbortSignal): Work.Source {
    const { accountId, login } = account;
    const withAccount = <T extends Repository>(repository: T) => ({
      ...repository,
      accountId,
      login,
    });
    return {
      queues: (more) => GitLabLists.queues(account, more, signal),
      inRepository: (repository, more) =>
        GitLabLists.inRepository(withAccount(repository), more, signal),
      runs: (repository) => GitLabPipelines.list(withAccount(repository), signal),
      run: (repository, id) => GitLabPipelines.get(withAccount(repository), id),
      command: (repository, id, name) => GitLabPipelines.command(withAccount(repository), id, name),
    };
  }

  Router.handle("work.queues", ({ account, more }, { signal }) => of(account, signal).queues(more));
  Router.handle("work.inRepository", ({ repository, more }, sender) =>
    SenderAccount.read(sender, repository, (target, account) =>
      of(account ?? target, sender.signal).inRepository(target, more),
    ),
  );
  Router.handle("actions.runs", (repository, sender) =>
    SenderAccount.read(sender, repository, async (target, account) => {
      const found = await of(target, sender.signal).runs(target);
      const watchedRuns = account ? (await WatchStates.getUser(account)).watchedRuns : [];
      return { ...found, watched: watchedRuns.map(({ id }) => id) };
    }),
  );
}
