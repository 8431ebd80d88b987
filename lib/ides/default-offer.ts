/** Offers to make the IDE that was just used the default, the next time the list shows and never again. */
namespace Gangway.DefaultOffer {
  /** The id of the last target used or, once the offer was made, `true`. */
  const KEY = "defaultOffer";

  export async function noteUse(targetId: string): Promise<void> {
    if ((await chrome.storage.local.get(KEY))[KEY] !== true) {
      await chrome.storage.local.set({ [KEY]: targetId });
    }
  }

  export async function take(offers: IdeOption[]): Promise<Target | undefined> {
    const { [KEY]: used } = await chrome.storage.local.get(KEY);
    const target = offers.find((offer) => offer.target.id === used)?.target;
    if (!target || (await Settings.load()).defaultIde) {
      return undefined;
    }
    await chrome.storage.local.set({ [KEY]: true });
    return target;
  }
}
