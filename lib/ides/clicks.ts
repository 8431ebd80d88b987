/** How often each target was chosen on this device, for smart sort. */
namespace Gangway.Clicks {
  export const KEY = "ideClicks";

  export async function load(): Promise<IdeOptions.Clicks> {
    const { [KEY]: clicks } = await chrome.storage.local.get(KEY);
    return Shape.mapOf(Shape.count)(clicks) ? clicks : {};
  }

  export async function record(targetId: string): Promise<void> {
    await DefaultOffer.noteUse(targetId);
    const clicks = await load();
    await chrome.storage.local.set({
      [KEY]: { ...clicks, [targetId]: (clicks[targetId] ?? 0) + 1 },
    });
  }
}
