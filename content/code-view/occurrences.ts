/** Highlights the identifier that was double-clicked, wherever else the page shows it. */
namespace Gangway.Occurrences {
  const NAME = "gw-occurrence";
  const MOST = 5000;
  const LETTER = "[\\p{L}\\p{M}\\p{N}_]";
  /** Windows selects the space after a word too. */
  const IDENTIFIER = new RegExp(`^\\$?((?!\\d)${LETTER}+)\\s*$`, "u");

  let word = "";

  function selectedCode(target: EventTarget | null): string {
    // A read-only text area lies over the lines of the file view, and takes their clicks.
    if (target instanceof HTMLTextAreaElement && target.ariaReadOnly === "true") {
      return target.value.slice(target.selectionStart, target.selectionEnd);
    }
    const isInCode = target instanceof Element && target.closest(GitHubDiff.CODE_LINE);
    return isInCode ? String(getSelection()) : "";
  }

  function onDoubleClick({ target, isTrusted }: Event): void {
    if (isTrusted) {
      word = IDENTIFIER.exec(selectedCode(target))?.[1] ?? "";
      paint();
    }
  }

  function paint(): void {
    const pattern = new RegExp(`(?<!${LETTER})${word}(?!${LETTER})`, "gu");
    const highlight = new Highlight();
    for (const line of word ? document.querySelectorAll(GitHubDiff.CODE_LINE) : []) {
      for (const { index } of line.textContent.matchAll(pattern)) {
        if (highlight.size < MOST) {
          highlight.add(rangeAt(line, index));
        }
      }
    }
    CSS.highlights.set(NAME, highlight);
  }

  /** Syntax colours and word diffs may split the word over several nodes. */
  function rangeAt(line: Element, index: number): Range {
    const range = new Range();
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    let offset = index;
    while (offset + word.length > 0 && texts.nextNode()) {
      const text = texts.currentNode as Text;
      if (offset >= 0 && offset < text.length) {
        range.setStart(text, offset);
      }
      range.setEnd(text, Math.min(offset + word.length, text.length));
      offset -= text.length;
    }
    return range;
  }

  function clear(): void {
    word = "";
    CSS.highlights.delete(NAME);
  }

  Features.add({
    name: "occurrences",
    views: ["blob", "pr", "commit", "compare"],
    anchors: ({ settings }) => (settings.highlightOccurrences ? [document.body] : []),
    mount(_body, _page, signal) {
      const options = { signal, capture: true };
      addEventListener("dblclick", onDoubleClick, options);
      // Long files and diffs get their lines as the user scrolls.
      addEventListener("scrollend", paint, options);
      addEventListener("click", ({ isTrusted }) => isTrusted && clear(), options);
      addEventListener(
        "keydown",
        ({ key, isTrusted }) => isTrusted && key === "Escape" && clear(),
        options,
      );
      signal.addEventListener("abort", clear);
      return [];
    },
  });
}
