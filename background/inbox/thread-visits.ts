/** A site marks a thread read when its page is opened. This asks soon after, and not a poll later. */
namespace Gangway.ThreadVisits {
  /** The site marks it in the background, so a second look follows the first. */
  const WAITS_MS = [0, 3000];
  /** A page can say that it was visited as often as it likes. */
  const REST_MS = 30_000;
  const lastLooks = new Map<string, number>();

  async function follow(account: AccountSummary, address: string): Promise<void> {
    const page = `${address.replace(/[?#].*/, "")}/`.toLowerCase();
    const isShown = ({ url }: Inbox.Thread) =>
      page.startsWith(`${url.replace(/#.*/, "")}/`.toLowerCase());
    const unread = async () => (await Mailboxes.get(account)).threads.find(isShown);
    const thread = await unread();
    const key = `${account.accountId} ${thread?.id} ${thread?.updatedAt}`;
    if (!thread || Date.now() - (lastLooks.get(key) ?? 0) < REST_MS) {
      return;
    }
    lastLooks.set(key, Date.now());
    for (const wait of WAITS_MS) {
      await Http.pause(wait);
      if (await unread()) {
        await InboxPolling.pollNow(account);
      }
    }
  }

  Router.handle("inbox.visited", async (_, { host, tab }) => {
    const onHost = (await Mailboxes.holders()).filter((account) => account.host === host?.host);
    await Promise.all(onHost.map((account) => follow(account, tab?.url ?? "")));
  });
}
