/** Reads a repository's facts for the popup, and updates its bookmark if it was renamed. */
namespace Gangway.FactsReader {
  type Reader = (
    api: Api.Client,
    place: Repository,
    isAnonymous: boolean,
  ) => Promise<RepositoryFacts>;

  const READERS: Record<Provider, Reader> = { github: GitHubFacts.read, gitlab: GitLabFacts.read };

  async function read(
    place: WithAccount<Repository>,
    signal: AbortSignal,
  ): Promise<RepositoryFacts> {
    const api = Transport.client(place).with({}, { signal });
    const facts = await READERS[place.provider](api, place, place.accountId === "");
    signal.throwIfAborted();
    const former = Identities.of(place, facts.repository.id);
    // Return the facts even if the bookmark can't be saved, as when sync storage is full.
    await BookmarkService.applyRename(former, facts.repository).catch(ApiError.ignore);
    return facts;
  }

  Router.handle("facts.read", (place, sender) =>
    SenderAccount.read(sender, place, (withAccount) => read(withAccount, sender.signal)),
  );
}
