namespace Gangway.InboxSources {
  export function of(host: WithAccount, signal?: AbortSignal): Inbox.Source {
    const client = Transport.client(host).with({}, { signal });
    return host.provider === "github" ? new GitHubInbox(client) : new GitLabInbox(client);
  }
}
