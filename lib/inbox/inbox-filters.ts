/** The one filter behind the list, the badge, the tab's title and alerts. */
namespace Gangway.InboxFilters {
  /** These come from watching a repository. Every other reason names the user. */
  const WATCHING_REASONS = ["subscribed", "security_alert"];

  export function areActive(settings: Settings.Values): boolean {
    const lists = [
      settings.inboxHiddenReasons,
      settings.inboxHiddenTypes,
      RepositoryPatterns.read(settings.inboxOnlyRepositories, settings),
      RepositoryPatterns.read(settings.inboxHiddenRepositories, settings),
    ];
    return settings.inboxParticipating || lists.some((list) => list.length > 0);
  }

  export function testFor({ host }: Host, { names }: Inbox.Mailbox, settings: Settings.Values) {
    const only = RepositoryPatterns.read(settings.inboxOnlyRepositories, settings);
    const hidden = RepositoryPatterns.read(settings.inboxHiddenRepositories, settings);
    return (thread: Inbox.Thread): boolean => {
      const known = names[thread.repositoryId] ?? [thread.repository];
      const isNamedBy = (pattern: RepositoryPatterns.Pattern) =>
        known.some((name) => RepositoryPatterns.matches(pattern, host, name));
      return (
        !(settings.inboxParticipating && WATCHING_REASONS.includes(thread.reason)) &&
        !settings.inboxHiddenReasons.includes(ThreadKinds.reasonOf(thread).id) &&
        !settings.inboxHiddenTypes.includes(ThreadKinds.typeOf(thread).id) &&
        (only.length === 0 || only.some(isNamedBy)) &&
        !hidden.some(isNamedBy)
      );
    };
  }
}
