export const HIGHLIGHT_COLOUR = "rgba(212, 167, 44, 0.4)";

/** Runs in a page: what an occurrence in its code is painted with. Each browser has its own rule. */
export function highlightColour() {
  const line = document.querySelector(".react-file-line, .diff-text-inner, .blob-code-inner");
  return getComputedStyle(line, "::highlight(gw-occurrence)").backgroundColor;
}
