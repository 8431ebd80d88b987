/** Keeps each feature mounted exactly once on each of its anchors, whatever the page does. */
namespace Gangway.Features {
  export interface Feature {
    name: string;
    views: View[];
    /** None switches the feature off. `isSettled` says that the page had its time to render. */
    anchors(page: Page, isSettled: boolean): Element[];
    /** It is mounted again when one of these changes. By default, the address and the settings. */
    keys?(page: Page, anchor: Element): unknown[];
    /** Gives the nodes it inserted, which are removed when `signal` aborts. */
    mount(anchor: Element, page: Page, signal: AbortSignal): Element[];
  }

  interface Mount {
    keys: unknown[];
    nodes: Element[];
    controller: AbortController;
  }

  /** Per feature. A list of 1,000 rows would otherwise freeze the page for a moment. */
  const MOUNTS_PER_FRAME = 100;
  const MARK = "data-gangway-mount";

  const mounts = new Map<Feature, Map<Element, Mount>>();
  const liveNodes = new WeakSet<Element>();

  export function add(feature: Feature): void {
    mounts.set(feature, new Map());
  }

  /** Gives whether some mounting is left for the next frame. */
  export function update(page: Page | null, isSettled: boolean): boolean {
    // Back restores a copy of the page, with our nodes but without their listeners.
    for (const node of page ? document.querySelectorAll(`[${MARK}]`) : []) {
      if (!liveNodes.has(node)) {
        node.remove();
      }
    }
    // All look before any mounts: looking at a changed page lays it out again.
    const plans = [...mounts].map(([feature, mounted]) => {
      const wanted = page && guarded(feature, () => anchorsOf(feature, page, isSettled));
      return { feature, mounted, wanted: wanted ?? new Map<Element, unknown[]>() };
    });
    let isUnfinished = false;
    for (const { feature, mounted, wanted } of plans) {
      guarded(feature, () => {
        dropOutdated(mounted, wanted);
        const due = [...wanted].filter(
          ([anchor]) => !mounted.has(anchor) && !Hydration.isPendingAt(anchor),
        );
        isUnfinished ||= due.length > MOUNTS_PER_FRAME;
        for (const [anchor, keys] of due.slice(0, MOUNTS_PER_FRAME)) {
          // Recorded first, so that a mount that throws isn't tried again on every change.
          const mount: Mount = { keys, nodes: [], controller: new AbortController() };
          mounted.set(anchor, mount);
          mount.nodes = page ? feature.mount(anchor, page, mount.controller.signal).map(adopt) : [];
        }
      });
    }
    return isUnfinished;
  }

  /** How many anchors each feature is mounted on. */
  export function mountCounts(): Record<string, number> {
    return Object.fromEntries([...mounts].map(([{ name }, mounted]) => [name, mounted.size]));
  }

  /** The keys of each anchor that the feature wants. */
  function anchorsOf(feature: Feature, page: Page, isSettled: boolean): Map<Element, unknown[]> {
    const anchors = feature.views.includes(page.view) ? feature.anchors(page, isSettled) : [];
    const usualKeys = [location.pathname, page.settings];
    return new Map(anchors.map((anchor) => [anchor, feature.keys?.(page, anchor) ?? usualKeys]));
  }

  function dropOutdated(mounted: Map<Element, Mount>, wanted: Map<Element, unknown[]>): void {
    for (const [anchor, { keys, nodes, controller }] of mounted) {
      const isSame = wanted.get(anchor)?.every((key, index) => key === keys[index]);
      if (!isSame || nodes.some((node) => !node.isConnected)) {
        mounted.delete(anchor);
        controller.abort();
        for (const node of nodes) {
          node.remove();
        }
      }
    }
  }

  function adopt(node: Element): Element {
    node.setAttribute(MARK, "");
    liveNodes.add(node);
    return node;
  }

  function guarded<T>(feature: Feature, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      console.error(`Gangway: ${feature.name} failed.`, error);
      return undefined;
    }
  }

  /** GitHub has a wide and a narrow copy of some controls, and hidden copies in sticky bars. */
  export function shown(selector: string): Element[] {
    return [...document.querySelectorAll(selector)].filter(
      (element) =>
        !Hydration.isPendingAt(element) && element.checkVisibility({ visibilityProperty: true }),
    );
  }

  /** The first element of the first selector that has one, as a list of one or none. */
  export function firstAnchor(selectors: string[]): Element[] {
    for (const selector of selectors) {
      const [element] = shown(selector);
      if (element) {
        return [element];
      }
    }
    return [];
  }

  /** Puts `control` where the first of `anchors` that matches `element` says. */
  export function insertAt(control: Element, element: Element, anchors: Anchor[]): void {
    const anchor = anchors.find(({ selector }) => element.matches(selector));
    element.insertAdjacentElement(anchor?.position ?? "beforeend", control);
  }
}
