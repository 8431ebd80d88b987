/** The inner half of `FrameDialog`: for pages under `frames/`. */
namespace Gangway.Framed {
  let admission: Promise<Frames.Parameters> | undefined;

  /**
   * Takes on the site's theme, and runs `main` with the frame's parameters once the content script
   * has vouched for it. A frame that anyone else embeds stays empty.
   */
  export async function start(main: (parameters: Frames.Parameters) => unknown): Promise<void> {
    const given = new URLSearchParams(location.hash.slice(1));
    document.documentElement.style.colorScheme = given.get("theme") === "dark" ? "dark" : "light";
    admission = Messages.send("frame.admit", given.get("secret") ?? "");
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !event.defaultPrevented) {
        close();
      }
    });
    const parameters = await admission.catch(ApiError.ignore);
    if (parameters) {
      main(parameters);
    } else {
      document.body.replaceChildren();
    }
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

  /** Through the worker, since `postMessage` would give the site the frame and its address. */
  export function close(result = ""): void {
    admission?.then(() => Messages.send("frame.close", result)).catch(ApiError.ignore);
  }
}
