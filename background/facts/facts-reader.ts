/** Reads a repository's facts for the popup, and keeps them for its next opening. */
namespace Gangway.FactsReader {
  const stored = new Store<{ facts: RepositoryFacts; readAt: number }>("repository-facts", {
    entries: 100,
    bytes: Infinity,
  });

  async function ask(place: Repository, isAnonymous: boolean, signal: AbortSignal) {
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
      if (!ApiError.is(error, "bad-token")) {
        throw error;
      }
      // A public repository needs no token.
      return { ...(await GitHubFacts.anonymously(api, place)), gap: error.facts };
    }
  }

  async function read(place: Repository, signal: AbortSignal): Promise<RepositoryFacts> {
    const owner = await Accounts.owner(place.host);
    const facts: RepositoryFacts = await ask(place, owner.session === "", signal);
    signal.throwIfAborted();
    await stored.set(owner, Places.key(place), { facts, readAt: Date.now() });
    const former = Identities.of(place, facts.repository.id);
    // Full sync storage must not cost the facts.
    await BookmarkKeeper.follow(former, facts.repository).catch(() => undefined);
    return facts;
  }

  Router.handle("facts.read", "extension-pages", (place, { signal }) => read(place, signal));
  Router.handle("facts.stored", "extension-pages", async (place) => {
    return (await stored.get(await Accounts.owner(place.host), Places.key(place))) ?? null;
  });
}
