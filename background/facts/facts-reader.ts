/** Reads a repository's facts for the popup. */
namespace Gangway.FactsReader {
  async function ask(place: WithAccount<Repository>, signal: AbortSignal) {
    const isAnonymous = place.accountId === "";
    const api = Transport.client(place).with({}, { signal });
    if (place.provider === "gitlab") {
      return GitLabFacts.read(api, place, isAnonymous);
    }
    if (isAnonymous) {
      return GitHubFacts.anonymously(api, place);
    }
    try {
      return await GitHubFacts.withAccount(api, place);
    } catch (error) {
      if (!Credentials.isAboutToken(error)) {
        throw error;
      }
      // A public repository needs no token.
      return { ...(await GitHubFacts.anonymously(api, place)), gap: error.info };
    }
  }

  async function read(
    place: WithAccount<Repository>,
    signal: AbortSignal,
  ): Promise<RepositoryFacts> {
    const facts: RepositoryFacts = await ask(place, signal);
    signal.throwIfAborted();
    const former = Identities.of(place, facts.repository.id);
    // Full sync storage must not cost the facts.
    await BookmarkService.applyRename(former, facts.repository).catch(ApiError.ignore);
    return facts;
  }

  Router.handle("facts.read", (place, sender) =>
    SenderAccount.read(sender, place, (acting) => read(acting, sender.signal)),
  );
}
