/** Opens a place for the popup, the context menu, and a page's links that have no `href`. */
namespace Gangway.OpenIde {
  type Request = Messages.Table["ide.open"]["request"] &
    Messages.Table["ide.openFromPage"]["request"];

  export async function open(request: Request, { isFromPage = false } = {}): Promise<void> {
    const { place, targetId, facts = {}, tabId } = request;
    const settings = await Settings.load();
    const target = IdeOptions.allTargets(settings).find(({ id }) => id === targetId);
    const from =
      tabId === undefined ? undefined : await chrome.tabs.get(tabId).catch(() => undefined);
    const where = SenderAccount.contextOfTab(from, place);
    const known =
      target &&
      (await LinkFacts.complete({ place, facts }, { target, settings, isFromPage, where }));
    const link = known && Links.build(target, known.place, settings, known.facts, request.variant);
    if (!link) {
      throw Failures.invalid(`${target?.name ?? "That IDE"} can't open this address.`);
    }

    if (!(await Incognito.isPrivateWindow(from))) {
      await Clicks.record(targetId);
    }
    // An application's link leaves the tab as it is, while a new tab would stay behind empty.
    const staysInTab =
      (settings.openIn === "same-tab" && !request.tab) || !/^https?:/i.test(link.url);
    const beside = isFromPage && from && { windowId: from.windowId, index: from.index + 1 };
    await (staysInTab && from
      ? chrome.tabs.update(from.id, { url: link.url })
      : chrome.tabs.create({ url: link.url, active: request.tab !== "background", ...beside }));
  }

  Router.handle("ide.open", (request, { tab }) =>
    open({ ...request, tabId: request.tabId ?? tab?.id }),
  );
  Router.handle("ide.openFromPage", (request, { tab }) =>
    open({ ...request, tabId: tab?.id }, { isFromPage: true }),
  );
}
