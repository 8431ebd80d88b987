/** Tells the user's events from those that a site's scripts make up. */
namespace Gangway.UserEvents {
  let relayed: Event | undefined;

  /** Wraps a listener, so that a made-up event neither reaches it nor has its usual effect. */
  export function only<Kind extends Event>(listener: (event: Kind) => unknown) {
    return (event: Kind): void => {
      if (event.isTrusted || event === relayed) {
        listener(event);
      } else {
        event.preventDefault();
      }
    };
  }

  /** Clicks for the user, who pressed `key`. */
  export function click(element: HTMLElement, key: KeyboardEvent): void {
    const { ctrlKey, metaKey, shiftKey } = key;
    relayed = new MouseEvent("click", {
      bubbles: true,
      cancelable: true,
      ctrlKey,
      metaKey,
      shiftKey,
    });
    element.dispatchEvent(relayed);
    relayed = undefined;
  }
}
