/** Lays out a page under `frames/` as a dialog: a title, a body that scrolls, and a footer. */
namespace Gangway.FrameLayout {
  export function show(title: string, body: Dom.Child[], footer: Dom.Child[] = []): void {
    const close = Views.iconButton("x", "Close", () => Framed.close());
    document.body.classList.add("frame-layout");
    Dom.fill(
      document.body,
      Dom.el("header", {}, Dom.el("h1", { class: "grow" }, title), close),
      Dom.el("main", { class: "stack" }, ...body),
      footer.length > 0 && Dom.el("footer", { class: "row" }, ...footer),
    );
  }
}
