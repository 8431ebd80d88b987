/**
 * For the pages under `frames/`, which `FrameDialog` shows inside a site's page. A frame proves
 * that our content script opened it by sending the secret from its address, and gets its parameters
 * in return. A frame that anyone else embeds stays empty.
 */
namespace Gangway.Framed {
  let handshake: Promise<Frames.Parameters> | undefined;

  /** Applies the site's theme, and runs `main` once the content script has confirmed the secret. */
  export async function start(main: (parameters: Frames.Parameters) => unknown): Promise<void> {
    const query = new URLSearchParams(location.hash.slice(1));
    applyTheme(query.get("theme"));
    addEventListener("message", ({ data }) => data?.theme && applyTheme(data.theme));
    handshake = Messages.send("frame.admit", query.get("secret") ?? "");
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !event.defaultPrevented) {
        close();
      }
    });
    const parameters = await handshake.catch(ApiError.ignore);
    if (parameters) {
      main(parameters);
    } else {
      document.body.replaceChildren();
    }
  }

  function applyTheme(theme: unknown): void {
    document.documentElement.style.colorScheme = theme === "dark" ? "dark" : "light";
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

  /** This goes through the worker, because `postMessage` would tell the site the frame's address. */
  export function close(result = ""): void {
    handshake?.then(() => Messages.send("frame.close", result)).catch(ApiError.ignore);
  }
}
