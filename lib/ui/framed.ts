/** The inner half of `FrameDialog`: for pages under `frames/`. */
namespace Gangway.Framed {
  /** Takes on the site's theme, closes on Escape, and gives the parameters it was opened with. */
  export function start(): URLSearchParams {
    const parameters = new URLSearchParams(location.hash.slice(1));
    document.documentElement.style.colorScheme =
      parameters.get("theme") === "dark" ? "dark" : "light";
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !event.defaultPrevented) {
        close();
      }
    });
    return parameters;
  }

  /** Lays the page out as a dialog: a title, a body that scrolls, and a footer. */
  export function show(title: string, body: Dom.Child[], footer: Dom.Child[] = []): void {
    const closeButton = Views.iconButton("x", "Close", () => close());
    document.body.classList.add("frame-layout");
    Dom.fill(
      document.body,
      Dom.el("header", {}, Dom.el("h1", { class: "grow" }, title), closeButton),
      Dom.el("main", { class: "stack" }, ...body),
      footer.length > 0 && Dom.el("footer", { class: "row" }, ...footer),
    );
  }

  /** The site's scripts can read `result`, so it must be nothing private. */
  export function close(result = ""): void {
    parent.postMessage(result, "*");
  }
}
