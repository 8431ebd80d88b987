/** Opens a thread's page, and updates the inbox when the user visits such a page. */
namespace Gangway.ThreadOpener {
  /** Short, because the user is waiting and `thread.url` is a good fallback. */
  const FIND_PAGE_TIMEOUT_MS = 2000;

  /** The site marks a thread as read with a delay, so a second poll follows the first. */
  const POLL_DELAYS_MS = [0, 3000];
  /** Limits the polls that a page can cause by reporting visits. */
  const MIN_VISIT_INTERVAL_MS = 30_000;
  const lastVisits = new Map<string, number>();

  export async function open(accountId: string, id: string, inBackground = false): Promise<void> {
    const { account, thread } = await find(accountId, id);
    await showTab(await pageOf(account, thread), inBackground);
    // Opening a to-do item doesn't mean that it is done.
    if (!Providers.of(account).abilities.todos) {
      await ThreadActions.perform(account, "read", [thread]);
    }
  }

  export async function find(accountId: string, id: string) {
    const account = await Accounts.summary(accountId);
    const thread = account && (await Mailboxes.get(account)).threads.find((one) => one.id === id);
    if (!account || !thread) {
      throw Failures.invalid("That notification is no longer in the inbox.");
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
    const options = { signal: AbortSignal.timeout(FIND_PAGE_TIMEOUT_MS), attempts: 1 };
    const finding = InboxSources.of(account).findPage?.(thread, options);
    const found = await finding?.catch(ApiError.ignore);
    return found && Hosts.holds(account, found) ? found : thread.url;
  }

  /** The site marks a thread as read when its page is opened. This updates the badge soon after. */
  async function pollAfterVisit(account: AccountSummary, address: string): Promise<void> {
    const page = `${address.replace(/[?#].*/, "")}/`.toLowerCase();
    const isShown = ({ url }: Inbox.Thread) =>
      page.startsWith(`${url.replace(/#.*/, "")}/`.toLowerCase());
    const unread = async () => (await Mailboxes.get(account)).threads.find(isShown);
    const thread = await unread();
    const key = `${account.accountId} ${thread?.id} ${thread?.updatedAt}`;
    if (!thread || Date.now() - (lastVisits.get(key) ?? 0) < MIN_VISIT_INTERVAL_MS) {
      return;
    }
    lastVisits.set(key, Date.now());
    for (const delay of POLL_DELAYS_MS) {
      await Http.pause(delay);
      if (await unread()) {
        await InboxPolling.pollNow(account);
      }
    }
  }

  Router.handle("inbox.open", ({ accountId, id, inBackground }) =>
    open(accountId, id, inBackground),
  );

  Router.handle("inbox.visited", async (_, { host, tab }) => {
    const onHost = (await Mailboxes.accounts()).filter((account) => account.host === host?.host);
    const allowed = await IsolatedTabs.allowedInTab(onHost, tab);
    await Promise.all(allowed.map((account) => pollAfterVisit(account, tab?.url ?? "")));
  });
}
