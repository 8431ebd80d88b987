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
    return (
      settings.inboxParticipating || needDetails(settings) || lists.some((list) => list.length > 0)
    );
  }

  export function needDetails(settings: Settings.Values): boolean {
    return settings.inboxHidesBots || settings.inboxHidesClosed;
  }

  /** A thread stays until it is known to be noise. */
  export function isNoise(
    thread: Inbox.Thread,
    { details }: Inbox.Mailbox,
    settings: Settings.Values,
  ): boolean {
    const { isByBot = thread.isByBot, state, updatedAt } = details[thread.id] ?? {};
    const isClosed =
      thread.isClosed ||
      (updatedAt === thread.updatedAt && (state === "CLOSED" || state === "MERGED"));
    return Boolean((settings.inboxHidesBots && isByBot) || (settings.inboxHidesClosed && isClosed));
  }

  export function testFor({ host }: Host, mailbox: Inbox.Mailbox, settings: Settings.Values) {
    const { names } = mailbox;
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
        !hidden.some(isNamedBy) &&
        !isNoise(thread, mailbox, settings)
      );
    };
  }
}
