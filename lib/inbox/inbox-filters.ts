/** The user's filters for threads. The list, the badge, tabs' titles and alerts all use them. */
namespace Gangway.InboxFilters {
  interface RepositoryPattern {
    /** If absent, the pattern matches on every site. */
    host?: string;
    /** The full name of a repository, an owner or a group, in lower case. */
    path: string;
  }

  /** Well below the 8 kB that the browser syncs for one setting. */
  const MAX_PATTERNS_LENGTH = 4000;
  const PATH = /^[\w.-]+(\/[\w.-]+)*$/;

  /**
   * These reasons come from watching a repository. Every other reason involves the user directly.
   */
  const WATCHING_REASONS = ["subscribed", "security_alert"];

  export function areActive(settings: Settings.Values): boolean {
    const lists = [
      settings.inboxHiddenReasons,
      settings.inboxHiddenTypes,
      parsePatterns(settings.inboxOnlyRepositories, settings),
      parsePatterns(settings.inboxHiddenRepositories, settings),
    ];
    return (
      settings.inboxParticipating || needDetails(settings) || lists.some((list) => list.length > 0)
    );
  }

  export function needDetails(settings: Settings.Values): boolean {
    return settings.inboxHidesBots || settings.inboxHidesClosed;
  }

  /**
   * Whether the filters for bots or closed items hide a thread. It is shown until that is known.
   */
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

  export function predicateFor({ host }: Host, mailbox: Inbox.Mailbox, settings: Settings.Values) {
    const { names } = mailbox;
    const only = parsePatterns(settings.inboxOnlyRepositories, settings);
    const hidden = parsePatterns(settings.inboxHiddenRepositories, settings);
    return (thread: Inbox.Thread): boolean => {
      const known = names[thread.repositoryId] ?? [thread.repository];
      const matchesThread = (pattern: RepositoryPattern) =>
        known.some((name) => matchesRepository(pattern, host, name));
      return (
        !(settings.inboxParticipating && WATCHING_REASONS.includes(thread.reason)) &&
        !settings.inboxHiddenReasons.includes(ThreadKinds.reasonOf(thread).id) &&
        !settings.inboxHiddenTypes.includes(ThreadKinds.typeOf(thread).id) &&
        (only.length === 0 || only.some(matchesThread)) &&
        !hidden.some(matchesThread) &&
        !isNoise(thread, mailbox, settings)
      );
    };
  }

  /** Parses a list such as `acme/widgets, octocat/*, https://gitlab.com/acme/tools/api`. */
  export function parsePatterns(text: string, settings: Settings.Values): RepositoryPattern[] {
    return entriesOf(text).flatMap((entry) => patternOf(entry, settings) ?? []);
  }

  export function problemWithPatterns(text: string, settings: Settings.Values): string | null {
    if (text.length > MAX_PATTERNS_LENGTH) {
      return "That is over 4,000 characters. Use owner/* for all of an owner's repositories.";
    }
    const wrong = entriesOf(text).find((entry) => !patternOf(entry, settings));
    return wrong
      ? `“${wrong}” isn't owner/repo, owner/* or an address on a site that Gangway knows.`
      : null;
  }

  export function matchesRepository(
    pattern: RepositoryPattern,
    host: string,
    fullName: string,
  ): boolean {
    const isOnHost = (pattern.host ?? host) === host;
    return isOnHost && `${fullName.toLowerCase()}/`.startsWith(`${pattern.path}/`);
  }

  function entriesOf(text: string): string[] {
    return text.match(/[^\s,;"']+/g) ?? [];
  }

  function patternOf(entry: string, settings: Settings.Values): RepositoryPattern | undefined {
    const text = entry.toLowerCase().replace(/^@|\/\*?$/g, "");
    const [first = "", ...rest] = text.replace(/^https?:\/\/(www\.)?/, "").split("/");
    const server = Hosts.find(first, settings);
    const host = server?.host;
    const place = (host || text.includes(":")) && RepoUrl.read(text, Hosts.added(settings));
    if (place) {
      return { host: place.host, path: Places.project(place) };
    }
    const segments = server && rest.slice(Places.subPath(server).split("/").length - 1);
    const path = (segments?.join("/") ?? text).replace(/\.git$/, "");
    return PATH.test(path) ? { host, path } : undefined;
  }
}
