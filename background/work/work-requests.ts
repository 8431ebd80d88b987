/** Answers the Work and Actions tabs, whichever kind of host they show. */
namespace Gangway.WorkRequests {
  Router.handle("work.queues", ({ account, more }, { signal }) =>
    WorkSources.of(account, signal).queues(more),
  );
  Router.handle("work.inRepository", ({ repository, more }, sender) =>
    SenderAccount.read(sender, repository, (acting, account) =>
      WorkSources.of(account ?? acting, sender.signal).inRepository(acting, more),
    ),
  );
  Router.handle("actions.runs", (repository, sender) =>
    SenderAccount.read(sender, repository, async (acting) => {
      const found = await WorkSources.of(acting, sender.signal).runs(acting);
      const { wishedRuns } = await WatchStates.get(acting);
      return { ...found, watched: wishedRuns.map(({ id }) => id) };
    }),
  );
  Router.handle("actions.command", ({ repository, id, command }, sender) =>
    SenderAccount.write(sender, repository, (acting) =>
      WorkSources.of(acting).command(acting, id, command),
    ),
  );
}
