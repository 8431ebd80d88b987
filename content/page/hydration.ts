/** React throws its markup away, with all that was typed into it, if it is touched too early. */
namespace Gangway.Hydration {
  const PENDING = "react-app:not(.loaded), react-partial:not(.loaded)";

  export function isPendingAt(element: Element): boolean {
    return element.closest(PENDING) !== null;
  }

  export function pendingRoots(): Element[] {
    return [...document.querySelectorAll(PENDING)];
  }
}
