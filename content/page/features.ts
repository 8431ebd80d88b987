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

  const MARK = "data-gangway-mount";
  const UNHYDRATED = "react-app:not(.loaded), react-partial:not(.loaded)";

  const mounts = new Map<Feature, Map<Element, Mount>>();
  const liveNodes = new WeakSet<Element>();

  export function add(feature: Feature): void {
    mounts.set(feature, new Map());
  }

  /** Gives the React roots whose hydration some feature is waiting for. */
  export function update(page: Page | null, isSettled: boolean): Set<Element> {
    const awaited = new Set<Element>();
    // Back restores a copy of the page, with our nodes but without their listeners.
    for (const node of page ? document.querySelectorAll(`[${MARK}]`) : []) {
      if (!liveNodes.has(node)) {
        node.remove();
      }
    }
    for (const [feature, mounted] of mounts) {
      guarded(feature, () => {
        const anchors =
          page && feature.views.includes(page.view) ? feature.anchors(page, isSettled) : [];
        const wanted = new Map(
          page ? anchors.map((anchor) => [anchor, keysOf(feature, page, anchor)]) : [],
        );
        dropOutdated(mounted, wanted);
        for (const [anchor, keys] of wanted) {
          // React may throw away what is added to its markup before it hydrates.
          const root = !isSettled && anchor.closest(UNHYDRATED);
          if (root) {
            awaited.add(root);
          } else if (page && !mounted.has(anchor)) {
            // Recorded first, so that a mount that throws isn't tried again on every change.
            const mount: Mount = { keys, nodes: [], controller: new AbortController() };
            mounted.set(anchor, mount);
            mount.nodes = feature.mount(anchor, page, mount.controller.signal).map(adopt);
          }
        }
      });
    }
    return awaited;
  }

  /** How many anchors each feature is mounted on. */
  export function census(): Record<string, number> {
    return Object.fromEntries([...mounts].map(([{ name }, mounted]) => [name, mounted.size]));
  }

  function keysOf(feature: Feature, page: Page, anchor: Element): unknown[] {
    return feature.keys?.(page, anchor) ?? [location.pathname, page.settings];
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

  function guarded(feature: Feature, work: () => void): void {
    try {
      work();
    } catch (error) {
      console.error(`Gangway: ${feature.name} failed.`, error);
    }
  }
}
