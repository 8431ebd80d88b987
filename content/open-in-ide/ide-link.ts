/**
 * A link to an IDE in a site's page.
 *
 * The site can read every address that its page holds or goes to. So a link that shows something of
 * the user's set-up has no `href`, and the worker opens it.
 */
namespace Gangway.IdeLink {
  /** What a link opens. */
  export interface Request {
    target: Target;
    place: Place;
    facts?: PageFacts;
    variant?: LinkVariant;
    /** For a file of a diff: its lines on the page. Index 0 is line 1. */
    readLines?(): string[];
  }

  const MIDDLE_BUTTON = 1;
  /** How many lines above and below a line help to find it in the user's own file. */
  const EXCERPT_LINES = 20;

  let lastClicked: Request | undefined;

  /** Makes `element` open what `requestNow` gives at the moment of the click. */
  export function connect(
    element: HTMLAnchorElement,
    requestNow: () => Request | undefined,
    onOpen?: () => void,
  ): void {
    const open = Dom.trustedOnly((event: MouseEvent) => {
      const request = event.button <= MIDDLE_BUTTON && requestNow();
      if (request) {
        follow(element, request, event);
        onOpen?.();
      }
    });
    element.role ??= "link";
    element.tabIndex = 0;
    element.addEventListener("click", open);
    element.addEventListener("auxclick", open);
    // Without an `href`, the middle button would start to scroll, and Enter would do nothing.
    element.addEventListener(
      "mousedown",
      (event) => event.button === MIDDLE_BUTTON && event.preventDefault(),
    );
    element.addEventListener("keydown", (event) => {
      if (event.isTrusted && event.key === "Enter" && !element.href && element.role === "link") {
        Dom.clickForKey(element, event);
      }
    });
  }

  /** The request for the place that the tab shows now. */
  export function forThisPage({ target, variant }: IdeOption): Request | undefined {
    const described = Tab.page()?.describe();
    return described && { ...described, target, variant };
  }

  export function setHref(element: HTMLAnchorElement, { url, isPrivate }: Link): void {
    if (isPrivate) {
      element.removeAttribute("href");
      return;
    }
    element.href = url;
    // A link to an application leaves the page as it is, and a new tab would stay open and empty.
    const isNewTab = Tab.settings.value?.openIn === "new-tab" && !Links.isForApplication(url);
    element.target = isNewTab ? "_blank" : "";
  }

  /** For a link without a label of its own: sets its address, and a tooltip that says what it does. */
  export function describe(element: HTMLAnchorElement, { target, place, facts }: Request): void {
    const settings = Tab.settings.value;
    const link = settings && Links.build(target, place, settings, facts);
    if (link) {
      setHref(element, link);
      const detail = Links.dependsOnCodeFolders(target, settings) ? "" : `: ${link.label}`;
      element.title = `Open in ${target.name}${detail}`;
    }
  }

  function follow(element: HTMLAnchorElement, request: Request, event: MouseEvent): void {
    const { target, place, facts, variant } = request;
    const settings = Tab.settings.value;
    const link = settings && Links.build(target, place, settings, facts, variant);
    const needsWorker =
      !link || link.isPrivate || place.refMayHoldPath || (target.needsPullSource && place.pr);
    if (needsWorker) {
      event.preventDefault();
      lastClicked = request;
      const message = { place, facts, targetId: target.id, variant, newTab: newTabFor(event) };
      Toast.attempt(() => Messages.send("ide.openFromPage", message));
    } else {
      setHref(element, link);
      afterFollowing(target, link);
    }
  }

  async function afterFollowing(target: Target, { url }: Link): Promise<void> {
    const isFirst = IdeOptions.isFirstDesktopLink(target, await IdeOptions.loadClicks());
    if (isFirst && Links.isForApplication(url)) {
      PrivateViews.showNotices([{ text: IdeOptions.firstLinkAdvice(target, false) }]);
    }
    if (!chrome.extension.inIncognitoContext) {
      await IdeOptions.recordClick(target.id);
    }
  }

  function newTabFor({ button, ctrlKey, metaKey, shiftKey }: MouseEvent): NewTab | undefined {
    if (shiftKey) {
      return "foreground";
    }
    return button === MIDDLE_BUTTON || ctrlKey || metaKey ? "background" : undefined;
  }

  /** The place may be from a pasted address, so this checks that the page shows that very file. */
  function linesOnPage(place: Place): string[] | undefined {
    const page = Tab.page();
    const urlOf = (one: Place) => RepoUrl.pageUrl({ ...one, line: undefined });
    if (page && urlOf(page.locate().place) === urlOf(place)) {
      return page.fileLines();
    }
    const wasClicked = lastClicked && urlOf(lastClicked.place) === urlOf(place);
    return wasClicked ? lastClicked?.readLines?.() : undefined;
  }

  function excerptOf(place: Place): Clones.Excerpt | undefined {
    const lines = linesOnPage(place) ?? [];
    const index = (place.line ?? 0) - 1;
    const text = lines[index];
    // `flat` drops the holes, where the page hasn't rendered some lines.
    const before = lines
      .slice(Math.max(0, index - EXCERPT_LINES), index)
      .flat()
      .reverse();
    const after = lines.slice(index + 1, index + 1 + EXCERPT_LINES).flat();
    return text === undefined ? undefined : { text, before, after };
  }

  Tab.handle("page.excerpt", excerptOf);
  Tab.handle("ide.notices", (notices) => {
    PrivateViews.showNotices(notices);
    return true;
  });
}
