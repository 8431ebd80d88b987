namespace Gangway.JumpSection {
  const INTRO =
    "Find a repository by a few of its letters: in the popup, in the palette on any page of " +
    "GitHub or GitLab, or after gw and a space in the address bar.";

  function switches(signal: AbortSignal): HTMLElement[] {
    return [
      Controls.toggle(signal, "showPalette", {
        label: "Palette in pages",
        note: "It also runs the page's commands. Its shortcut is set under Page helpers.",
      }),
      Controls.toggle(signal, "showBookmarkButton", {
        label: "Bookmark button on a repository's page",
      }),
      Controls.toggle(signal, "searchAsYouType", {
        label: "Search GitHub as I type",
        note: "Sends your words once you pause. Never an address, or what looks like a token.",
      }),
      Controls.toggle(signal, "keepHistory", {
        label: "Remember the repositories I visit",
        note: "The last 500, on this device only, never in private windows. Switching it off clears them, and what is cached about them.",
      }),
    ];
  }

  async function clearHistory(): Promise<string> {
    await Messages.send("jump.clearHistory", undefined);
    return "The history is cleared.";
  }

  async function refresh(): Promise<string> {
    const [failure] = (await Messages.send("jump.refresh", { all: true })).failures;
    if (failure) {
      throw new ApiError(failure);
    }
    const { own, starred } = await Messages.send("jump.snapshot", undefined);
    return `The finder knows ${own.length} of your repositories and ${starred.length} of your stars.`;
  }

  function render(signal: AbortSignal): Dom.Child[] {
    const result = Views.resultArea();
    return [
      Dom.el("p", { class: "gw-muted" }, INTRO),
      ...switches(signal),
      Views.row(
        Views.asyncButton("Clear history", "", result, clearHistory),
        Views.asyncButton("Update my repositories", "", result, refresh),
      ),
      result,
      Dom.el("h3", {}, "Bookmarks"),
      ...BookmarkList.render(signal),
    ];
  }

  Sections.add({ id: "jump", title: "Quick jump", icon: "search", order: 70, render });
}
