/** The button beside the paste box that bookmarks the popup's repository. */
namespace Gangway.BookmarkToggle {
  let repository: Jump.Identified | null = null;

  const button = Views.iconButton("bookmark", "Bookmark this repository", async () => {
    try {
      if (repository) {
        await Messages.send("bookmarks.toggle", { place: repository });
      }
    } catch (error) {
      Popup.notify(Views.failure(ApiError.factsOf(error)));
    }
  });
  button.disabled = true;

  Subject.watch(({ place, settings }) => {
    repository = place && Identities.of(place, 0);
    const isOn = Boolean(repository && Bookmarks.find(settings, repository));
    button.disabled = !repository;
    button.ariaPressed = String(isOn);
    Dom.fill(button, Dom.icon(isOn ? "bookmark-filled" : "bookmark"));
  });
  Toolbar.add(20, button);
}
