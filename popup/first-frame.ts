/**
 * Starts the popup. The browser shows it only once every file asked for has loaded, so the inbox
 * is first drawn from the worker's sketch, and all other files are asked for once that shows.
 */
namespace Gangway.FirstFrame {
  /** No paint is reported for a hidden page, or once a key is pressed. */
  const LONGEST_WAIT_MS = 100;

  const panels = document.querySelector("#panels") as HTMLElement;

  function draw(sketch: Sketch): Node {
    if (typeof sketch === "string") {
      return new Text(sketch);
    }
    const [tag, attributes, ...children] = sketch;
    const element = ["svg", "path"].includes(tag)
      ? document.createElementNS("http://www.w3.org/2000/svg", tag)
      : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      element.setAttribute(name, value);
    }
    element.append(...children.map(draw));
    return element;
  }

  /** A frame's callbacks run well before it shows, and loading would compete with the rest. */
  function onScreen(): Promise<void> {
    return new Promise((resolve) => {
      const observer = new PerformanceObserver((list) => {
        const paints = list.getEntries() as LargestContentfulPaint[];
        if (paints.some(({ element }) => panels.contains(element))) {
          observer.disconnect();
          resolve();
        }
      });
      observer.observe({ type: "largest-contentful-paint" });
      setTimeout(resolve, LONGEST_WAIT_MS);
    });
  }

  async function showSketch(): Promise<void> {
    const { inboxSketch } = await chrome.storage.session.get<Inbox.StoredSketch>("inboxSketch");
    if (inboxSketch) {
      panels.append(draw(inboxSketch));
      await onScreen();
    }
  }

  async function start(): Promise<void> {
    const tab = location.hash.slice(1) || "open";
    const sketching = tab === "inbox" && showSketch();
    const isToolbarPopup = chrome.extension.getViews({ type: "popup" }).includes(window);
    document.documentElement.classList.toggle("in-window", !isToolbarPopup);
    document.querySelector("input")?.focus();
    await sketching;
    await Parts.load("header", tab);
  }

  start().catch((error) => panels.replaceChildren(error.message));
}
