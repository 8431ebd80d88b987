/** What keeps an account's part of the list from being whole and current. */
namespace Gangway.InboxNotices {
  export function of({ account, mailbox }: Inbox.Slice, retry: () => void): HTMLElement[] {
    if (!TokenLimits.readsNotifications(account)) {
      return [unfitToken(account)];
    }
    const { failure, isPartial, threads, unlisted, wasInterrupted } = mailbox;
    const notices = [
      failure && Views.failure(Failures.namingHost(account.host, failure), retry),
      !failure && isPartial && partialList(account),
      wasInterrupted && threads.length > 0 && interruption(account),
      unlisted > 0 && olderThreads(account, unlisted),
    ];
    return notices.filter((notice) => notice instanceof HTMLElement);
  }

  function interruption({ host }: Host): HTMLElement {
    const text = `Gangway was stopped while it was marking threads on ${host}.`;
    return Views.notice("warning", `${text} Any that are still listed weren't marked.`);
  }

  function unfitToken({ host }: Host): HTMLElement {
    const text =
      `The token for ${host} can't read notifications. ` +
      "The inbox needs a classic token or an OAuth app with the notifications scope.";
    return withNextStep(text, Views.accountsButton("Accounts"));
  }

  function partialList({ host, clientId }: AccountSummary): HTMLElement {
    const text = `${host} left out the organisations that need single sign-on.`;
    const page = `https://${host}/settings/${clientId ? "applications" : "tokens"}`;
    return withNextStep(text, Views.link(page, "Authorise the token"));
  }

  function withNextStep(text: string, step: HTMLElement): HTMLElement {
    return Views.notice("warning", Dom.el("p", {}, text), Dom.el("div", { class: "row" }, step));
  }

  function olderThreads({ host }: Host, unlisted: number): HTMLElement {
    const text = `Only the newest threads of ${host} are listed and filtered.`;
    return Views.notice("info", `${text} Older ones: ${unlisted.toLocaleString("en")}.`);
  }
}
