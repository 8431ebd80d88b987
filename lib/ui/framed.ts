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

  /** The site's scripts can read `result`, so it must be nothing private. */
  export function close(result = ""): void {
    parent.postMessage(result, "*");
  }
}
