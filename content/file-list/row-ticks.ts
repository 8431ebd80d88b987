/** A tick box before each row's name, and one for the whole folder. */
namespace Gangway.RowTicks {
  let rows = new Map<Element, FileList.Row>();

  export function selectAll(state: FolderState, signal: AbortSignal): HTMLInputElement {
    const { selection } = state;
    const input = box("Select all", () => {
      selection.setAll(input.checked);
      state.announce();
    });
    state.watch(() => {
      input.checked = selection.isWhole;
      input.indeterminate = !selection.isWhole && !selection.isEmpty;
    }, signal);
    return input;
  }

  function rowBox(path: string, state: FolderState, signal: AbortSignal): HTMLInputElement {
    const { selection } = state;
    const input = box(`Select ${path}`, ({ shiftKey }) => {
      for (const row of range((shiftKey && selection.rangeStart) || path, path)) {
        selection.set(row, input.checked);
      }
      selection.rangeStart = path;
      state.announce();
    });
    input.className = "gw gw-tick";
    // GitLab's table is a live region, which would read out every box.
    input.ariaLive = "off";
    input.addEventListener("focus", () => {
      selection.focused = path;
    });
    input.addEventListener("blur", async () => {
      // A box that is being removed is still in the page when it loses the focus.
      await Promise.resolve();
      if (input.checkVisibility() && selection.focused === path) {
        selection.focused = undefined;
      }
    });
    state.watch(() => {
      input.checked = selection.has(path);
    }, signal);
    return input;
  }

  /** The paths from one row to another, in either order. */
  function range(from: string, to: string): string[] {
    const all = [...rows.values()];
    const ends = [from, to].map((end) => all.findIndex(({ path }) => path === end));
    const found = ends.includes(-1) ? [] : all.slice(Math.min(...ends), Math.max(...ends) + 1);
    const positions = found.map(({ element }) => element.rowIndex);
    const unloaded = (positions.at(-1) ?? 0) - (positions[0] ?? 0) + 1 - found.length;
    if (found.length > 0 && unloaded > 0) {
      const count = Format.count(unloaded, "row");
      Toast.show(
        `Skipped ${count} that the page hasn't loaded. Scroll through them first.`,
        "alert",
      );
    }
    return [to, ...found.map(({ path }) => path)];
  }

  function box(label: string, onTick: (event: MouseEvent) => void): HTMLInputElement {
    const onclick = (event: MouseEvent) => {
      // On GitLab, a click anywhere in a row opens it.
      event.stopPropagation();
      Dom.trustedOnly(onTick)(event);
    };
    return Dom.el("input", { type: "checkbox", "aria-label": label, onclick });
  }

  Features.add({
    name: "row-ticks",
    views: ["home", "tree"],
    anchors(page) {
      const listing = page.settings.showDownloadControls ? FileList.of(page) : undefined;
      rows = new Map(listing?.rows.map((row) => [row.nameCell, row]));
      return [...rows.keys()];
    },
    keys: (page, cell) => [FileList.of(page)?.state, rows.get(cell)?.path],
    mount(cell, page, signal) {
      const state = FileList.of(page)?.state;
      const path = rows.get(cell)?.path;
      if (!state || !path) {
        return [];
      }
      const input = rowBox(path, state, signal);
      cell.prepend(input);
      if (state.selection.focused === path && document.activeElement === document.body) {
        input.focus({ preventScroll: true });
      }
      return [input];
    },
  });
}
