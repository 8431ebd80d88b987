/** The review dialog: loads the pull request, then shows the form. */
namespace Gangway.ReviewDialog {
  const viewedCommit = Framed.start().get("commit") ?? "";

  let isFormShown = false;

  async function load(): Promise<void> {
    FrameLayout.show("Review", [Views.loading("Loading the pull request…")]);
    try {
      const context = await Messages.send("review.context", undefined);
      if (!context.login) {
        const text = `Reviewing needs an account on ${context.place.host}.`;
        const blank = Views.blank("code-review", text, Views.accountsButton("Add an account"));
        FrameLayout.show("Review", [blank]);
        return;
      }
      new ReviewForm(await PullReview.load(context, viewedCommit)).show(context.draft);
      isFormShown = true;
    } catch (error) {
      FrameLayout.show("Review", [Views.failure(ApiError.factsOf(error), load)]);
    }
  }

  // The user may come back from adding an account.
  document.addEventListener("visibilitychange", () => document.hidden || isFormShown || load());
  load();
}
