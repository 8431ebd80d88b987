// Selects a diff's lines as the real site does: in the address, without a navigation.

/** `L3` or `R5`, if `cell` holds a line number. */
function lineOf(cell) {
  const { diffSide, lineNumber } = cell?.dataset ?? {};
  if (lineNumber) {
    return (diffSide === "left" || cell.id.includes("L") ? "L" : "R") + lineNumber;
  }
  const text = cell?.matches(".new-diff-line-number") && cell.parentElement.lastElementChild;
  return text?.dataset?.lineAnchor?.match(/[LR]\d+$/)?.[0];
}

document.addEventListener("click", ({ target, shiftKey }) => {
  const table = target.closest("[data-diff-anchor]");
  const line = table && lineOf(target.closest("td"));
  if (!line) {
    return;
  }
  const file = `#${table.dataset.diffAnchor}`;
  const first = shiftKey && location.hash.match(`^${file}([LR]\\d+)`)?.[1];
  history.replaceState(null, "", first ? `${file}${first}-${line}` : file + line);
  for (const row of first ? [] : document.querySelectorAll(".chosen")) {
    row.classList.remove("chosen");
  }
  target.closest("tr").classList.add("chosen");
});
