/** Moves to the next or previous file of a diff. */
namespace Gangway.FileNavigation {
  /** The site's toolbar sticks above this. */
  const TOP = 60;

  function neighbour(step: number): Element | undefined {
    const all = GitHubDiff.files().filter((file) => file.checkVisibility());
    // The last files can't scroll to the top, so the focus decides while its file is in view.
    const current = all.findIndex((file) => {
      const { top, bottom } = file.getBoundingClientRect();
      return file.matches(":focus-within") && bottom > TOP && top < innerHeight;
    });
    if (current >= 0) {
      return all[current + step];
    }
    const inOrder = step > 0 ? all : all.reverse();
    return inOrder.find((file) => (file.getBoundingClientRect().top - TOP) * step > 1);
  }

  function move(step: number): void {
    const file = neighbour(step);
    if (file) {
      scrollBy({ top: file.getBoundingClientRect().top - TOP, behavior: "instant" });
      file.querySelector<HTMLElement>(GitHubDiff.FILE_LINK)?.focus({ preventScroll: true });
    } else {
      Toast.show(step > 0 ? "No next file" : "No previous file", "info");
    }
  }

  const appliesTo = () => GitHubDiff.files().length > 0;
  Keyboard.add({ id: "next-file", appliesTo, run: () => move(1) });
  Keyboard.add({ id: "previous-file", appliesTo, run: () => move(-1) });
}
