// Selects a diff's lines as the real site does: in the address, without a navigation.
document.addEventListener("click", ({ target, shiftKey }) => {
  const table = target.closest("[data-diff-anchor]");
  if (!table || !target.dataset.lineNumber) {
    return;
  }
  const { diffSide, lineNumber } = target.dataset;
  const isLeft = diffSide === "left" || target.id.includes("L");
  const line = (isLeft ? "L" : "R") + lineNumber;
  const file = `#${table.dataset.diffAnchor}`;
  const first = shiftKey && location.hash.match(`^${file}([LR]\\d+)`)?.[1];
  history.replaceState(null, "", first ? `${file}${first}-${line}` : file + line);
  for (const row of first ? [] : document.querySelectorAll(".chosen")) {
    row.classList.remove("chosen");
  }
  target.parentElement.classList.add("chosen");
});
