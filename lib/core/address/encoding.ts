/** Percent-encoding for the parts of an address. These functions never throw. */
namespace Gangway.Encoding {
  /** Also encodes `!'()*`, because chat apps and Markdown end a link at them. */
  export function component(text: string): string {
    const toPercent = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
    return encodeURIComponent(text.toWellFormed()).replace(/[!'()*]/g, toPercent);
  }

  export function segments(path: string): string {
    return path.split("/").map(component).join("/");
  }

  /** A lone `%`, as in a typed `100%/notes.md`, stays as it is. */
  export function decode(text: string): string {
    return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
      try {
        return decodeURIComponent(escapes);
      } catch {
        return escapes;
      }
    });
  }
}
