/**
 * Adds our features to a site's page, and keeps them there while the page changes.
 *
 * A feature names the elements that it wants to be mounted on, its anchors. After each change to
 * the page, `Tab` calls `update`, which compares those anchors with the existing mounts. It removes
 * the mounts that are out of date and adds the missing ones, so calling it again changes nothing.
 * An error in one feature is logged and doesn't stop the others.
 */
namespace Gangway.Features {
  export interface Feature {
    name: string;
    views: View[];
    /** An empty list switches the feature off. `isSettled`: the page has had time to render. */
    anchors(page: Page, isSettled: boolean): Element[];
    /** The feature is mounted again when one of these changes. Default: the path and the settings. */
    keys?(page: Page, anchor: Element): unknown[];
    /** Returns the nodes that it inserted. They are removed when `signal` aborts. */
    mount(anchor: Element, page: Page, signal: AbortSignal): Element[];
  }

  interface Mount {
    keys: unknown[];
    nodes: Element[];
    controller: AbortController;
  }

  /** The limit for each feature. Without it, a list of 1,000 rows would freeze the page briefly. */
  const MOUNTS_PER_FRAME = 100;
  const MOUNT_ATTRIBUTE = "data-gangway-mount";

  const mounts = new Map<Feature, Map<Element, Mount>>();
  const insertedNodes = new WeakSet<Element>();

  export function add(feature: Feature): void {
    mounts.set(feature, new Map());
  }

  /** Returns true if some anchors are left for the next frame. */
  export function update(page: Page | null, isSettled: boolean): boolean {
    if (page) {
      removeRestoredCopies();
    }
    // Every feature reads before any writes, because reading after a write forces a new layout.
    const plans = [...mounts].map(([feature, mounted]) => {
      const wanted = page && logErrors(feature, () => keysByAnchor(feature, page, isSettled));
      return { feature, mounted, wanted: wanted ?? new Map<Element, unknown[]>() };
    });
    let isUnfinished = false;
    for (const { feature, mounted, wanted } of plans) {
      logErrors(feature, () => {
        unmountOutdated(mounted, wanted);
        const missing = [...wanted].filter(
          ([anchor]) => !mounted.has(anchor) && isHydrated(anchor),
        );
        isUnfinished ||= missing.length > MOUNTS_PER_FRAME;
        for (const [anchor, keys] of missing.slice(0, MOUNTS_PER_FRAME)) {
          // Recorded first, so that a mount that throws isn't tried again on every change.
          const mount: Mount = { keys, nodes: [], controller: new AbortController() };
          mounted.set(anchor, mount);
          mount.nodes = page ? feature.mount(anchor, page, mount.controller.signal).map(mark) : [];
        }
      });
    }
    return isUnfinished;
  }

  /** How many anchors each feature is mounted on. */
  export function mountCounts(): Record<string, number> {
    return Object.fromEntries([...mounts].map(([{ name }, mounted]) => [name, mounted.size]));
  }

  /**
   * Back restores a cached copy of the page, which has our nodes but not their listeners:
   * https://github.com/refined-github/refined-github/issues/1247
   */
  function removeRestoredCopies(): void {
    for (const node of document.querySelectorAll(`[${MOUNT_ATTRIBUTE}]`)) {
      if (!insertedNodes.has(node)) {
        node.remove();
      }
    }
  }

  function mark(node: Element): Element {
    node.setAttribute(MOUNT_ATTRIBUTE, "");
    insertedNodes.add(node);
    return node;
  }

  function keysByAnchor(feature: Feature, page: Page, isSettled: boolean): Map<Element, unknown[]> {
    const anchors = feature.views.includes(page.view) ? feature.anchors(page, isSettled) : [];
    const defaultKeys = [location.pathname, page.settings];
    return new Map(anchors.map((anchor) => [anchor, feature.keys?.(page, anchor) ?? defaultKeys]));
  }

  function unmountOutdated(mounted: Map<Element, Mount>, wanted: Map<Element, unknown[]>): void {
    for (const [anchor, { keys, nodes, controller }] of mounted) {
      const hasSameKeys = wanted.get(anchor)?.every((key, index) => key === keys[index]);
      if (!hasSameKeys || nodes.some((node) => !node.isConnected)) {
        mounted.delete(anchor);
        controller.abort();
        for (const node of nodes) {
          node.remove();
        }
      }
    }
  }

  /**
   * If we add a node before React has hydrated the markup, React renders it all again, and the user
   * loses what they have typed: https://react.dev/errors/418
   */
  function isHydrated(element: Element): boolean {
    return element.closest(GitHubSite.NOT_HYDRATED) === null;
  }

  function logErrors<T>(feature: Feature, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      console.error(`Gangway: ${feature.name} failed.`, error);
      return undefined;
    }
  }

  /**
   * The matching elements that can take a control. GitHub has a wide and a narrow copy of some
   * controls, and hidden copies in sticky bars, so only visible ones count. A header that is hidden
   * only while the page is scrolled counts too: it comes back with no change that we would observe.
   */
  export function shown(selector: string): Element[] {
    const isVisible = (element: Element) =>
      element.checkVisibility({ visibilityProperty: true }) ||
      element.matches(GitHubSite.HIDDEN_WHILE_SCROLLED);
    return [...document.querySelectorAll(selector)].filter(isHydrated).filter(isVisible);
  }

  /** The first shown element of the first selector that has one, as a list of one or none. */
  export function firstAnchor(selectors: string[]): Element[] {
    for (const selector of selectors) {
      const [element] = shown(selector);
      if (element) {
        return [element];
      }
    }
    return [];
  }

  /** Inserts `control` at the position of the first of `anchors` that matches `element`. */
  export function insertAt(control: Element, element: Element, anchors: Anchor[]): void {
    const anchor = anchors.find(({ selector }) => element.matches(selector));
    element.insertAdjacentElement(anchor?.position ?? "beforeend", control);
  }

  /** A button for a site's page. It ignores clicks made by scripts, and shows errors in a toast. */
  export function button(
    attributes: Dom.Attributes,
    action: () => unknown,
    ...children: Dom.Child[]
  ) {
    const onclick = Dom.trustedOnly(() => Toast.attempt(action));
    return Dom.el("button", { type: "button", ...attributes, onclick }, ...children);
  }
}
