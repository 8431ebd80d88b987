/** Marks what is scrolled sideways, for github-diff.css: a long diff has too many cells to pin all. */
namespace Gangway.StickyNumbers {
  function onScroll({ target }: Event): void {
    const box = target instanceof Element ? target : document.documentElement;
    const isSticky = box.scrollLeft > 0 && Tab.page()?.settings.stickyLineNumbers;
    box.toggleAttribute("data-gangway-sideways", Boolean(isSticky));
  }

  addEventListener("scroll", onScroll, { capture: true, signal: Tab.signal });
}
