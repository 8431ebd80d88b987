/** Serves the review form, and keeps its text until it is sent or the browser closes. */
namespace Gangway.ReviewService {
  // Not in a `Store`: signing in again after a refused token must not erase the text.
  function keyOf(place: Place): string {
    return `reviewDraft:${Places.key(place)}#${place.pr}`;
  }

  // The tab names the pull request, so that no page can aim the form at another.
  Router.handle("review.context", async (_, sender) => {
    const { place } = sender;
    if (place?.provider !== "github" || place.kind !== "pr") {
      throw Failures.invalid("This tab no longer shows a pull request.");
    }
    const key = keyOf(place);
    const { [key]: draft } = await chrome.storage.session.get(key);
    const mayHaveArrived = await ReviewSender.isUnanswered(place);
    const account = await ChosenAccount.of(place, sender);
    return { place, login: account?.login, draft: Shape.text(draft) ? draft : "", mayHaveArrived };
  });

  Router.handle("review.saveDraft", ({ place, text }) =>
    text
      ? chrome.storage.session.set({ [keyOf(place)]: text })
      : chrome.storage.session.remove(keyOf(place)),
  );

  // Both steps are here, so that closing the form meanwhile leaves no sent text as a draft.
  Router.handle("review.submit", async (request, sender) => {
    const outcome = await SenderAccount.write(sender, request.place, (place) =>
      ReviewSender.send({ ...request, place }),
    );
    if (outcome.isSent) {
      await chrome.storage.session.remove(keyOf(request.place));
    }
    return outcome;
  });

  Router.handle("review.pending", ({ place }, sender) =>
    SenderAccount.read(sender, place, ReviewSender.pending),
  );
}
