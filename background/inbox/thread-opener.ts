namespace Gangway.ThreadOpener {
  /** The user is waiting, and the thread's own address is a fair second best. */
  const FIND_WITHIN_MS = 2000;

  export async function open(accountId: string, id: string, inBackground = false): Promise<void> {
    const { account, thread } = await find(accountId, id);
    await showTab(await pageOf(account, thread), inBackground);
    // To look at a to-do item isn't to have done it.
    if (account.provider === "github") {
      await ThreadActions.perform(account, "read", [thread]);
    }
  }

  export async function find(accountId: string, id: string) {
    const account = await Accounts.summary(accountId);
    const thread = account && (await Mailboxes.get(account)).threads.find((one) => one.id === id);
    if (!account || !thread) {
      throw Failures.invalid("That thread is no longer in the inbox.");
    }
    return { account, thread };
  }

  /** After a click on an alert, the browser may be behind other windows, or have none open. */
  export async function showTab(url: string, inBackground = false): Promise<void> {
    if ((await chrome.windows.getAll({ windowTypes: ["normal"] })).length === 0) {
      await chrome.windows.create({ url });
      return;
    }
    const { windowId } = await chrome.tabs.create({ url, active: !inBackground });
    if (!inBackground) {
      await chrome.windows.update(windowId, { focused: true });
    }
  }

  async function pageOf(account: AccountSummary, thread: Inbox.Thread): Promise<string> {
    const options = { signal: AbortSignal.timeout(FIND_WITHIN_MS), attempts: 1 };
    const finding = InboxSources.of(account).findPage?.(thread, options);
    const found = await finding?.catch(ApiError.ignore);
    return found && Hosts.holds(account, found) ? found : thread.url;
  }

  Router.handle("inbox.open", ({ accountId, id, inBackground }) =>
    open(accountId, id, inBackground),
  );
}
