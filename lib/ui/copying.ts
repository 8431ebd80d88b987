namespace Gangway.Copying {
  /** A page on plain HTTP, and a frame in one, may not use `navigator.clipboard`. */
  export async function write(text: string): Promise<void> {
    if (navigator.clipboard) {
      return navigator.clipboard.writeText(text);
    }
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener("copy", fill, true);
    const isCopied = document.execCommand("copy");
    removeEventListener("copy", fill, true);
    if (!isCopied) {
      throw Failures.browser("The browser didn't allow copying.");
    }
  }
}
