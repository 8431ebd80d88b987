/** The menu of a file or folder in the map. */
namespace Gangway.TileMenu {
  interface Point {
    x: number;
    y: number;
  }

  const MARGIN = 8;

  /** Opens below `opener`, or at `pointer`. */
  export function open(
    entry: Sizes.Entry,
    actions: EntryActions.Actions,
    opener: HTMLElement,
    pointer?: Point,
  ): void {
    const items: ActionMenu.Item[] = [
      { title: "Open", icon: "link-external", link: Views.link(actions.addressOf(entry)) },
      { title: "Download", icon: "download", run: () => actions.download(entry) },
      { title: "Copy as text", icon: "copy", run: () => actions.copyAsText(entry) },
    ];
    const popover = ActionMenu.popover(entry.path, () => items, heading(entry));
    popover.classList.add("tile-menu");
    popover.addEventListener("beforetoggle", ({ newState }) => {
      opener.ariaExpanded = String(newState === "open");
      if (popover.matches(":focus-within")) {
        opener.focus();
      }
    });
    popover.addEventListener("toggle", ({ newState }) => {
      if (newState === "closed") {
        popover.remove();
      }
    });
    document.querySelector("main")?.append(popover);
    popover.showPopover();
    const { left, bottom } = opener.getBoundingClientRect();
    moveTo(popover, pointer ?? { x: left, y: bottom + 4 });
  }

  /** A small tile has no room to say what it is. */
  function heading(entry: Sizes.Entry): HTMLElement {
    const size = Dom.el("span", { class: "gw-muted" }, FolderSizes.longLabel(entry, entry.kind));
    return Dom.el("p", { class: "small" }, Dom.el("strong", {}, entry.path), size);
  }

  function moveTo(popover: HTMLElement, { x, y }: Point): void {
    const left = Math.min(x, innerWidth - popover.offsetWidth - MARGIN);
    const top = Math.min(y, innerHeight - popover.offsetHeight - MARGIN);
    popover.style.left = `${Math.max(left, MARGIN)}px`;
    popover.style.top = `${Math.max(top, MARGIN)}px`;
  }
}
