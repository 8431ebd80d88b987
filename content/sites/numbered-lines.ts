/** Both sites give each line of a file an element with the id `LC1`, `LC2` and so on. */
namespace Gangway.NumberedLines {
  /** The array has holes where the site hasn't rendered a part of a long file yet. */
  export function read(): string[] | undefined {
    const lines: string[] = [];
    for (const { id, textContent } of document.querySelectorAll('[id^="LC"]')) {
      const number = /^LC([1-9]\d{0,6})$/.exec(id)?.[1];
      if (number) {
        lines[Number(number) - 1] = textContent.replace(/\r?\n$/, "");
      }
    }
    return lines.length > 0 ? lines : undefined;
  }
}
