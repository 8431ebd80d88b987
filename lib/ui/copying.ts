/**
 * Writes text to the clipboard, with the older `execCommand` where the Clipboard API is missing.
 */
namespace Gangway.Copying {
  /** `navigator.clipboard` needs a secure context, so a server on plain HTTP doesn't have it. */
  export async function write(text: string): Promise<void> {
    if (navigator.clipboard) {
      return navigator.clipboard.writeText(text);
    }
    writeWithExecCommand(text);
  }

  /** For a tab without the focus. There, Chromium allows only `execCommand` to copy. */
  export async function writeUnattended(text: string): Promise<void> {
    await write(text).catch(() => writeWithExecCommand(text));
  }

  function writeWithExecCommand(text: string): void {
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
