/** Sends an account's "Your turn" rows from the worker to an open popup, whenever they change. */
namespace Gangway.TurnUpdates {
  const CHANNEL = "your-turn";

  export function send({ accountId }: AccountRef, lists: Work.Lists): void {
    const channel = new BroadcastChannel(CHANNEL);
    channel.postMessage({ accountId, lists });
    channel.close();
  }

  export function listen(
    { accountId }: AccountRef,
    listener: (lists: Work.Lists) => void,
    signal: AbortSignal,
  ): void {
    const channel = new BroadcastChannel(CHANNEL);
    channel.onmessage = ({ data }) => data.accountId === accountId && listener(data.lists);
    signal.addEventListener("abort", () => channel.close());
  }
}
