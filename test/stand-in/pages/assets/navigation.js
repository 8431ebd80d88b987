// Navigates as the real sites do: in place, and leaving the embedded JSON stale.
const REACT_ROOT = '[data-target="react-app.reactRoot"]';
let shownPath = location.pathname;

async function render(address) {
  const response = await fetch(address);
  const next = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!next.querySelector("main")) {
    location.reload();
    return;
  }
  shownPath = location.pathname;
  document.title = next.title;
  const staysInReact = document.querySelector(REACT_ROOT) && next.querySelector(REACT_ROOT);
  const part = staysInReact ? REACT_ROOT : "main";
  document.querySelector(part).replaceWith(next.querySelector(part));
  if (!staysInReact) {
    document.dispatchEvent(new Event("turbo:render"));
  }
  document.dispatchEvent(new Event("soft-nav:end"));
}

function selectLine(line, extend) {
  const first = /^#L(\d+)/.exec(location.hash)?.[1];
  history.replaceState(null, "", extend && first ? `#L${first}-L${line}` : `#L${line}`);
}

document.addEventListener("click", (event) => {
  const line = event.target.closest(".react-line-number")?.dataset.lineNumber;
  const link = event.target.closest("a[href]:not([target=_blank], [download])");
  if (line) {
    selectLine(line, event.shiftKey);
  } else if (link?.origin === location.origin && !link.hash && !event.defaultPrevented) {
    event.preventDefault();
    history.pushState(null, "", link.href);
    render(link.href);
  }
});

addEventListener("popstate", () => location.pathname !== shownPath && render(location.href));
