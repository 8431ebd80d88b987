/** The command that bookmarks the page's repository. */
namespace Gangway.Bookmarking {
  async function run(page: Page): Promise<void> {
    try {
      const isAdded = await Messages.send("bookmarks.toggle", { place: SiteIdentity.of(page) });
      Toast.show(isAdded ? "Bookmarked" : "Bookmark removed");
    } catch (error) {
      Toast.show(ApiError.factsOf(error).message, "alert");
    }
  }

  Commands.add({ id: "bookmark", title: "Toggle bookmark", isAvailable: Boolean, run });
}
