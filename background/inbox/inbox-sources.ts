/** Picks the inbox adapter for an account's provider. */
namespace Gangway.InboxSources {
  const ADAPTERS: Record<Provider, new (client: Api.Client) => Inbox.Source> = {
    github: GitHubInbox,
    gitlab: GitLabInbox,
  };

  export function of(account: WithAccount, signal?: AbortSignal): Inbox.Source {
    const client = Transport.client(account).with({}, { signal });
    return new ADAPTERS[account.provider](client);
  }
}
