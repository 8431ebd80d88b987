namespace Gangway.InboxSources {
  export function of(host: Acting): Inbox.Source {
    const client = Transport.client(host);
    return host.provider === "github" ? new GitHubInbox(client) : new GitLabInbox(client);
  }
}
