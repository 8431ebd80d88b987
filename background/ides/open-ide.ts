/**
 * Opens a place in an IDE, for the popup, quick jump, the context menu and a page's private links.
 *
 * It completes what the link depends on (the user's clone, the true ref, the local line), builds
 * the link, opens it, and then tells the user anything that they need to know.
 */
namespace Gangway.OpenIde {
  type Request = Messages.Table["ide.open"]["request"] &
    Messages.Table["ide.openFromPage"]["request"];

  interface Context {
    target: Target;
    settings: Settings.Values;
    /** The tab that the user is in. */
    tab?: chrome.tabs.Tab;
    isFromPage: boolean;
  }

  export async function open(request: Request, { isFromPage = false } = {}): Promise<void> {
    const { tabId, targetId } = request;
    const settings = await Settings.load();
    const target = IdeOptions.findTarget(targetId, settings);
    if (!target) {
      throw Failures.invalid("That IDE can't open this address.");
    }
    const tab =
      tabId === undefined ? undefined : await chrome.tabs.get(tabId).catch(() => undefined);
    const context = { target, settings, tab, isFromPage };
    const { link, notice } = await buildLink(request, context);
    const isFirst = IdeOptions.isFirstDesktopLink(target, await IdeOptions.loadClicks());
    if (!(await Incognito.isPrivateWindow(tab))) {
      await IdeOptions.recordClick(targetId);
    }
    if (!Links.isForApplication(link.url)) {
      return openWebIde(link.url, request, context);
    }
    const notices: IdeNotice[] = notice ? [notice] : [];
    if (!(await ApplicationLinks.open(link.url, tab))) {
      const text = `Your browser found no application for this link. ${IdeOptions.installAdvice(target)}`;
      return showNotices([{ text }], request.place, tab);
    }
    if (isFirst && !request.hasShownAdvice) {
      notices.push({ text: IdeOptions.firstLinkAdvice(target, true) });
    }
    await showNotices(notices, request.place, tab);
  }

  async function buildLink(request: Request, { target, settings, tab, isFromPage }: Context) {
    const { variant, facts: given = {} } = request;
    const matches =
      variant !== "clone" && Links.dependsOnCodeFolders(target, settings)
        ? await FoundClones.find(request.place, given, settings, { isClick: true })
        : [];
    const foundClone = matches[0] && CloneSettings.parseFolder(matches[0].path);
    const { place, facts } = await LinkFacts.complete(
      { place: request.place, facts: { ...given, foundClone } },
      { target, settings, isFromPage, tabContext: SenderAccount.contextOfTab(tab, request.place) },
    );
    const link = Links.build(target, place, settings, facts, variant);
    if (!link) {
      throw Failures.invalid(`${target.name} can't open this address.`);
    }
    if (link.action !== "open-clone" || !foundClone || !target.inClone?.[foundClone.kind]) {
      return { link };
    }
    const askPage = async () =>
      tab?.id === undefined ? undefined : Messages.sendToTab(tab.id, "page.excerpt", place);
    const located = await FoundClones.locate(place, facts, matches, askPage);
    const locatedFacts = { ...facts, foundClone: located.folder };
    return {
      link: Links.build(target, located.place, settings, locatedFacts, variant) ?? link,
      notice: located.notice,
    };
  }

  async function openWebIde(url: string, request: Request, context: Context): Promise<void> {
    const { settings, tab, isFromPage } = context;
    if (tab && settings.openIn === "same-tab" && !request.newTab) {
      await chrome.tabs.update(tab.id, { url });
      return;
    }
    const beside = isFromPage && tab && { windowId: tab.windowId, index: tab.index + 1 };
    await chrome.tabs.create({ url, active: request.newTab !== "background", ...beside });
  }

  /** In the page if Gangway runs there, and otherwise in a small window. */
  async function showNotices(
    notices: IdeNotice[],
    place: Place,
    tab?: chrome.tabs.Tab,
  ): Promise<void> {
    // The page gets an empty list too, so that the site can't tell from the timing whether there is a notice.
    const isShown =
      tab?.id !== undefined && (await Messages.sendToTab(tab.id, "ide.notices", notices));
    if (!isShown && notices.length > 0 && !tab?.incognito) {
      const text = notices.map((notice) => notice.text).join(" ");
      await OwnPages.explain(RepoUrl.format(place), text, notices[0]?.command);
    }
  }

  Router.handle("ide.open", (request, { tab }) =>
    open({ ...request, tabId: request.tabId ?? tab?.id }),
  );
  Router.handle("ide.openFromPage", (request, { tab }) =>
    open({ ...request, tabId: tab?.id }, { isFromPage: true }),
  );
}
