namespace Gangway.Saving {
  /** Each click on it saves the file. */
  export function link(blob: Blob, name: string): HTMLAnchorElement {
    return Dom.el("a", { href: URL.createObjectURL(blob), download: name });
  }
}
