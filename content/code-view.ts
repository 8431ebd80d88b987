/**
 * Two helpers for reading code on GitHub: double-clicking an identifier highlights its other
 * occurrences, and line numbers stay in view while code scrolls sideways.
 *
 * The highlight uses the CSS Custom Highlight API, which changes no nodes, so React's markup stays
 * as it is.
 */
namespace Gangway.CodeView {
  const HIGHLIGHT_NAME = "gw-occurrence";
  const SCROLLED_SIDEWAYS = "data-gangway-sideways";
  const MAX_HIGHLIGHTS = 5000;
  const LETTER = "[\\p{L}\\p{M}\\p{N}_]";
  /** On Windows, a double click also selects the space after the word. */
  const IDENTIFIER = new RegExp(`^\\$?((?!\\d)${LETTER}+)\\s*$`, "u");

  let word = "";

  function selectedCode(target: EventTarget | null): string {
    // In the file view, a read-only text area covers the lines and receives the clicks.
    if (target instanceof HTMLTextAreaElement && target.ariaReadOnly === "true") {
      return target.value.slice(target.selectionStart, target.selectionEnd);
    }
    const isInCode = target instanceof Element && target.closest(GitHubDiff.CODE_LINE);
    return isInCode ? String(getSelection()) : "";
  }

  function onDoubleClick({ target, isTrusted }: Event): void {
    if (isTrusted) {
      word = IDENTIFIER.exec(selectedCode(target))?.[1] ?? "";
      highlightWord();
    }
  }

  function highlightWord(): void {
    const pattern = new RegExp(`(?<!${LETTER})${word}(?!${LETTER})`, "gu");
    const highlight = new Highlight();
    for (const line of word ? document.querySelectorAll(GitHubDiff.CODE_LINE) : []) {
      for (const { index } of line.textContent.matchAll(pattern)) {
        if (highlight.size < MAX_HIGHLIGHTS) {
          highlight.add(rangeAt(line, index));
        }
      }
    }
    CSS.highlights.set(HIGHLIGHT_NAME, highlight);
  }

  /** Syntax highlighting and word diffs can split the word over several text nodes. */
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
    CSS.highlights.delete(HIGHLIGHT_NAME);
  }

  Features.add({
    name: "occurrences",
    views: ["blob", "pr", "commit", "compare"],
    anchors: ({ settings }) =>
      settings.featureCodeHelpers && settings.highlightOccurrences ? [document.body] : [],
    mount(_body, _page, signal) {
      const options = { signal, capture: true };
      addEventListener("dblclick", onDoubleClick, options);
      // Long files and diffs get their lines as the user scrolls.
      addEventListener("scrollend", highlightWord, options);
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

  /** Pinning the cells of a long diff is slow, so github-diff.css pins only where this is set. */
  function markSidewaysScroll({ target }: Event): void {
    const box = target instanceof Element ? target : document.documentElement;
    box.toggleAttribute(SCROLLED_SIDEWAYS, box.scrollLeft > 0 && pinsLineNumbers());
  }

  function pinsLineNumbers(): boolean {
    const settings = Tab.page()?.settings;
    return Boolean(settings?.featureCodeHelpers && settings.stickyLineNumbers);
  }

  Tab.settings.watch(() => {
    for (const box of document.querySelectorAll(`[${SCROLLED_SIDEWAYS}]`)) {
      box.toggleAttribute(SCROLLED_SIDEWAYS, pinsLineNumbers());
    }
  });
  addEventListener("scroll", markSidewaysScroll, { capture: true, signal: Tab.signal });
}
