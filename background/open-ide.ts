/** Opens a place for the popup and the context menu. In a page, the links open themselves. */
namespace Gangway.OpenIde {
  /** The user is waiting, and the first segment is usually right. */
  const RESOLVE_WITHIN_MS = 1500;

  type Request = Messages.Table["ide.open"]["request"];

  export async function open({ place, targetId, facts = {}, tabId }: Request): Promise<void> {
    const settings = await Settings.load();
    const target = Offers.allTargets(settings).find(({ id }) => id === targetId);
    const mustResolve =
      target &&
      settings.resolveRefs &&
      (!facts.refIsExact || Places.mayBeCommit(place)) &&
      Links.needsTrueRef(target, place, settings);
    const exact = mustResolve ? await resolveQuickly(place) : place;
    const link = target && Links.build(target, exact, settings, facts);
    if (!link) {
      throw Failures.invalid(`${target?.name ?? "That IDE"} can't open this address.`);
    }
    await Clicks.record(targetId);
    // An application's link leaves the tab as it is, while a new tab would stay behind empty.
    const staysInTab = settings.openIn === "same-tab" || !/^https?:/i.test(link.url);
    await (staysInTab && tabId !== undefined
      ? chrome.tabs.update(tabId, { url: link.url })
      : chrome.tabs.create({ url: link.url }));
  }

  async function resolveQuickly(place: Place): Promise<Place> {
    const signal = AbortSignal.timeout(RESOLVE_WITHIN_MS);
    return (await Refs.resolve(place, { signal, attempts: 1 }).catch(ApiError.ignore)) ?? place;
  }

  Router.handle("ide.open", "extension-pages", (request, { tab }) =>
    open({ tabId: tab?.id, ...request }),
  );
}
