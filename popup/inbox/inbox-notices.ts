/** What keeps an account's part of the list from being whole and current. */
namespace Gangway.InboxNotices {
  export function of(
    { account, mailbox }: Inbox.Slice,
    whose: string,
    retry: () => void,
  ): HTMLElement[] {
    if (!Accounts.readsNotifications(account)) {
      return [unfitToken(whose)];
    }
    const { failure, isPartial, threads, unlisted, wasInterrupted } = mailbox;
    const notices = [
      failure && Views.failure(Failures.naming(whose, failure), retry),
      !failure && isPartial && partialList(account),
      wasInterrupted && threads.length > 0 && interruption(whose),
      unlisted > 0 && olderThreads(whose, unlisted),
    ];
    return notices.filter((notice) => notice instanceof HTMLElement);
  }

  function interruption(whose: string): HTMLElement {
    const text = `Gangway was stopped while it was marking threads of ${whose}.`;
    return Views.notice("warning", `${text} Any that are still listed weren't marked.`);
  }

  function unfitToken(whose: string): HTMLElement {
    const text =
      `The token for ${whose} can't read notifications. ` +
      "The inbox needs a classic token or an OAuth app with the notifications scope.";
    return withNextStep(text, Views.accountsButton("Accounts"));
  }

  function partialList(account: AccountSummary): HTMLElement {
    const { host, clientId } = account;
    const text = `${host} left out the organisations that need single sign-on.`;
    const page = `${Places.root(account)}/settings/${clientId ? "applications" : "tokens"}`;
    return withNextStep(text, Views.link(page, "Authorise the token"));
  }

  function withNextStep(text: string, step: HTMLElement): HTMLElement {
    return Views.notice("warning", Dom.el("p", {}, text), Views.row(step));
  }

  function olderThreads(whose: string, unlisted: number): HTMLElement {
    const text = `Only the newest threads of ${whose} are listed and filtered.`;
    return Views.notice("info", `${text} Older ones: ${unlisted.toLocaleString("en")}.`);
  }
}
