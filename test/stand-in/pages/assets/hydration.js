// A real React takes over the server's markup, and reports whatever was added to it before then.

function toReactElement(node) {
  if (node.nodeType === Node.TEXT_NODE) {
    return node.data;
  }
  const attributes = [...node.attributes].filter(({ name }) => name !== "style");
  const props = Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
  return React.createElement(node.localName, props, ...[...node.childNodes].map(toReactElement));
}

/** As on GitHub, `loaded` follows the first commit, a frame and an idle callback. */
function App({ app, children }) {
  React.useEffect(() => {
    const markLoaded = () => app.classList.add("loaded");
    requestAnimationFrame(() => requestIdleCallback(markLoaded, { timeout: 100 }));
  }, [app]);
  return children;
}

function prepareHydration() {
  const app = document.querySelector("react-app:not(.loaded)");
  const root = app?.querySelector('[data-target="react-app.reactRoot"]');
  if (!root) {
    return;
  }
  const children = [...root.childNodes].map(toReactElement);
  globalThis.hydrate = () =>
    ReactDOM.hydrateRoot(root, React.createElement(App, { app }, ...children));
  // Without a delay, it is for the test to call `hydrate`.
  if (app.dataset.hydrationDelay) {
    setTimeout(hydrate, Number(app.dataset.hydrationDelay));
  }
}

prepareHydration();
document.addEventListener("turbo:render", prepareHydration);
