/** The bookmarks, to add, rename, reorder and remove. */
namespace Gangway.BookmarkList {
  export function render(signal: AbortSignal): HTMLElement[] {
    const list = Dom.el("ul", { class: "box bookmarks", "aria-label": "Bookmarks" });
    const empty = Dom.el(
      "p",
      { class: "gw-muted" },
      "No bookmarks yet. Add one below, from a repository's page or from the popup.",
    );
    let shown = "";
    Reorder.enable(list, move);
    LiveSettings.watch(signal, (settings) => {
      const entries = Bookmarks.inOrder(settings);
      // Saving one name must not redraw the box in which the next is being typed.
      const layout = JSON.stringify(entries.map(([key, one]) => [key, Places.project(one)]));
      if (layout !== shown) {
        shown = layout;
        Repaint.into(list, ...entries.map(row));
      }
      for (const [index, input] of list.querySelectorAll("input").entries()) {
        if (input !== document.activeElement) {
          input.value = entries[index]?.[1].label ?? "";
        }
      }
      empty.hidden = entries.length > 0;
    });
    return [list, empty, addForm()];
  }

  function move(key: string, other: string): void {
    LiveSettings.save((settings) => {
      const keys = Bookmarks.inOrder(settings).map(([one]) => one);
      return Bookmarks.arrange(settings, Reorder.moved(keys, key, other));
    });
  }

  function row([key, bookmark]: [string, Jump.Bookmark]): HTMLElement {
    const project = Places.project(bookmark);
    const name = bookmark.host === Hosts.GITHUB.host ? project : `${bookmark.host}/${project}`;
    const label = Dom.el("input", {
      class: "gw-input",
      value: bookmark.label,
      placeholder: "Name",
      maxlength: Bookmarks.LONGEST_LABEL,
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

  function addForm(): HTMLElement {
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
}
