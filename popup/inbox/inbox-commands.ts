/** What the user can do with threads. A failure brings them back and says why. */
namespace Gangway.InboxCommands {
  const FAILED: Record<Inbox.Action, string> = {
    read: "Not marked as read.",
    done: "Not marked as done.",
    unsubscribe: "Not unsubscribed.",
    "read-repository": "Not all were marked as read.",
    "read-all": "Not all were marked as read.",
  };

  export function act(action: Inbox.Action, entries: Inbox.Entry[]): void {
    Popup.notify(null);
    for (const [accountId, own] of Map.groupBy(entries, ({ account }) => account.accountId)) {
      const seen = own.map(({ thread: { id, updatedAt } }) => ({ id, updatedAt }));
      const send = () => Messages.send("inbox.act", { accountId, action, seen });
      InboxState.without(own, send).catch((error) => report(FAILED[action], error));
    }
  }

  export async function open({ account, thread }: Inbox.Entry, inBackground: boolean) {
    Popup.notify(null);
    try {
      await Messages.send("inbox.open", {
        accountId: account.accountId,
        id: thread.id,
        inBackground,
      });
      if (!inBackground) {
        await Popup.finish();
      }
    } catch (error) {
      report(FAILED.read, error);
    }
  }

  function report(outcome: string, error: unknown): void {
    const facts = ApiError.infoOf(error);
    const message = facts.isOutcomeUnknown ? facts.message : `${outcome} ${facts.message}`;
    Popup.notify(Views.failure({ ...facts, message }));
    if (facts.kind === "interrupted") {
      // A new worker brings back what the last one left hidden.
      Messages.send("inbox.poll", undefined).catch(ApiError.ignore);
    }
  }
}
