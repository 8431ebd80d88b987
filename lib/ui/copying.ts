namespace Gangway.Copying {
  /** A page on plain HTTP, and a frame in one, may not use `navigator.clipboard`. */
  export async function write(text: string): Promise<void> {
    if (navigator.clipboard) {
      return navigator.clipboard.writeText(text);
    }
    writeByCommand(text);
  }

  /** Chromium lets an extension's page in the background copy by the command alone. */
  export async function writeUnattended(text: string): Promise<void> {
    await write(text).catch(() => writeByCommand(text));
  }

  function writeByCommand(text: string): void {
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
