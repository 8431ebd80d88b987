/** The Quick jump section of the settings: its switches, its history and the bookmarks. */
namespace Gangway.JumpSection {
  const INTRO =
    "Find a repository from a few letters of its name. Quick jump works in the popup, on any page " +
    "of GitHub or GitLab, and in the address bar after you type gw and a space.";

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
      ...bookmarkList(signal),
    ];
  }

  function switches(signal: AbortSignal): HTMLElement[] {
    return [
      Controls.toggle(signal, "showPalette", {
        label: "Quick jump in pages",
        note: "It also runs the page's commands. Its shortcut is set under Page helpers.",
      }),
      Controls.toggle(signal, "showBookmarkButton", {
        label: "Bookmark button on a repository's page",
      }),
      Controls.toggle(signal, "searchAsYouType", {
        label: "Search GitHub as I type",
        note: "Sends what you typed to GitHub when you pause. An address or a token is never sent.",
      }),
      Controls.toggle(signal, "keepHistory", {
        label: "Remember the repositories I visit",
        note: "Gangway keeps the last 500 on this computer, and none from private windows. Turning this off clears them and their cached data.",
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
    return `Quick jump knows ${own.length} of your repositories and ${starred.length} that you starred.`;
  }

  /** The bookmarks, to add, rename, reorder and remove. */
  function bookmarkList(signal: AbortSignal): HTMLElement[] {
    const list = Dom.el("ul", { class: "box bookmarks", "aria-label": "Bookmarks" });
    const empty = Dom.el(
      "p",
      { class: "gw-muted" },
      "No bookmarks yet. Add one below, from a repository's page or from the popup.",
    );
    let shown = "";
    Reorder.enable(list, moveBookmark);
    LiveSettings.watch(signal, (settings) => {
      const entries = Bookmarks.inOrder(settings);
      // Saving one name must not redraw the box in which the next is being typed.
      const layout = JSON.stringify(entries.map(([key, one]) => [key, Places.project(one)]));
      if (layout !== shown) {
        shown = layout;
        Repaint.into(list, ...entries.map(bookmarkRow));
      }
      for (const [index, input] of list.querySelectorAll("input").entries()) {
        if (input !== document.activeElement) {
          input.value = entries[index]?.[1].label ?? "";
        }
      }
      empty.hidden = entries.length > 0;
    });
    return [list, empty, addBookmarkForm()];
  }

  function moveBookmark(key: string, other: string): void {
    LiveSettings.save((settings) => {
      const keys = Bookmarks.inOrder(settings).map(([one]) => one);
      return Bookmarks.reorder(settings, Reorder.moved(keys, key, other));
    });
  }

  function bookmarkRow([key, bookmark]: [string, Jump.Bookmark]): HTMLElement {
    const project = Places.project(bookmark);
    const name = bookmark.host === Hosts.GITHUB.host ? project : `${bookmark.host}/${project}`;
    const label = Dom.el("input", {
      class: "gw-input",
      value: bookmark.label,
      placeholder: "Name",
      maxlength: Bookmarks.MAX_LABEL_LENGTH,
      "aria-label": `Name for ${name}`,
      "data-key": key,
      onchange() {
        const text = label.value;
        LiveSettings.save((settings) => Bookmarks.setLabel(settings, key, text));
      },
    });
    const remove = () => LiveSettings.save(() => Bookmarks.remove(key));
    return Dom.el(
      "li",
      { class: "row", draggable: "true", "data-id": key },
      Reorder.handle(name),
      Views.link(RepoUrl.pageUrl(Places.repository(bookmark)), name),
      label,
      Views.iconButton("trash", `Remove ${name}`, remove),
    );
  }

  function addBookmarkForm(): HTMLElement {
    const input = Dom.el("input", {
      class: "gw-input grow",
      placeholder: "owner/repo, or its address",
      "aria-label": "Repository to bookmark",
      spellcheck: "false",
    });
    const result = Views.resultArea();
    const add = Views.asyncButton("Add bookmark", "", result, async () => {
      const settings = await Settings.load();
      const place = RepoUrl.read(input.value, Hosts.added(settings));
      if (!place) {
        throw Failures.invalid("Name the repository as owner/repo, or paste its address.");
      }
      await Bookmarks.add(settings, Identities.of(place, 0));
      input.value = "";
      return undefined;
    });
    return Dom.el("form", { class: "stack" }, Views.row(input, add), result);
  }

  Sections.add({
    id: "jump",
    title: "Quick jump",
    icon: "search",
    order: 70,
    manualPage: "quick-jump",
    features: ["featureQuickJump"],
    render,
  });
}
