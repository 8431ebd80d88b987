/**
 * A link to an IDE in a site's page. One that holds a checkout's path or a custom template has no
 * `href`, and the worker opens it: the site can read any address that its page holds or goes to.
 */
namespace Gangway.IdeLink {
  export interface Aim {
    target: Target;
    place: Place;
    facts?: PageFacts;
    variant?: LinkVariant;
  }

  const MIDDLE_BUTTON = 1;

  /** Makes `link` open what `aimNow` gives at the moment of the click. */
  export function wire(
    link: HTMLAnchorElement,
    aimNow: () => Aim | undefined,
    onOpen?: () => void,
  ): void {
    const open = Dom.trustedOnly((event: MouseEvent) => {
      const aim = event.button <= MIDDLE_BUTTON && aimNow();
      if (aim) {
        follow(link, aim, event);
        onOpen?.();
      }
    });
    link.role ??= "link";
    link.tabIndex = 0;
    link.addEventListener("click", open);
    link.addEventListener("auxclick", open);
    // Without an `href`, the middle button would begin to scroll, and Enter would do nothing.
    link.addEventListener(
      "mousedown",
      (event) => event.button === MIDDLE_BUTTON && event.preventDefault(),
    );
    link.addEventListener("keydown", (event) => {
      if (event.isTrusted && event.key === "Enter" && !link.href && link.role === "link") {
        Dom.clickForKey(link, event);
      }
    });
  }

  /** The tab's place as it is now. */
  export function atPage({ target, variant }: IdeOption): Aim | undefined {
    const described = Tab.page()?.describe();
    return described && { ...described, target, variant };
  }

  export function show(link: HTMLAnchorElement, { url, isPrivate }: Link): void {
    if (isPrivate) {
      link.removeAttribute("href");
      return;
    }
    link.href = url;
    // An application's link leaves the page as it is, while a new tab would stay behind empty.
    const isNewTab = Tab.settings.value?.openIn === "new-tab" && /^https?:$/.test(link.protocol);
    link.target = isNewTab ? "_blank" : "";
  }

  function follow(
    link: HTMLAnchorElement,
    { target, place, facts, variant }: Aim,
    event: MouseEvent,
  ): void {
    const settings = Tab.settings.value;
    const built = settings && Links.build(target, place, settings, facts, variant);
    const needsHost = place.refMayHoldPath || (target.needsPullSource && place.pr);
    if (built?.isPrivate || needsHost) {
      event.preventDefault();
      const request = { place, facts, targetId: target.id, variant, tab: tabAskedFor(event) };
      Toast.attempt(() => Messages.send("ide.openFromPage", request));
    } else if (built) {
      show(link, built);
      if (!chrome.extension.inIncognitoContext) {
        Clicks.record(target.id);
      }
    }
  }

  function tabAskedFor({ button, ctrlKey, metaKey, shiftKey }: MouseEvent): AskedTab | undefined {
    if (shiftKey) {
      return "foreground";
    }
    return button === MIDDLE_BUTTON || ctrlKey || metaKey ? "background" : undefined;
  }
}
