namespace Gangway.DownloadButton {
  let place: Place | null = null;

  const button = Views.iconButton("download", "Download", async () => {
    if (!place) {
      return;
    }
    try {
      await Messages.send("download.open", { place });
      await Popup.finish();
    } catch (error) {
      Popup.notify(Views.failure(ApiError.factsOf(error)));
    }
  });

  Subject.watch((state) => {
    place = state.place;
    button.disabled = !place;
  });
  button.disabled = !place;
  Toolbar.add(10, button);
}
