/** The review dialog: loads the pull request, then shows the form. */
namespace Gangway.ReviewDialog {
  async function load(parameters: Frames.Parameters): Promise<void> {
    const { commit = "", viewer } = parameters;
    const again = () => load(parameters);
    document.onvisibilitychange = null;
    Framed.show("Review", [Views.loading("Loading the pull request…")]);
    try {
      const context = await Messages.send("review.context", undefined);
      if (!context.login) {
        const text = `Reviewing needs an account on ${context.place.host}.`;
        const blank = Views.blank("code-review", text, Views.accountsButton("Add an account"));
        Framed.show("Review", [blank]);
        // Adding one happens in another tab, from which the user comes back.
        document.onvisibilitychange = () => document.hidden || again();
        return;
      }
      new ReviewForm(await PullReview.load(context, commit), viewer).show(context);
    } catch (error) {
      Framed.show("Review", [Views.failure(ApiError.infoOf(error), again)]);
    }
  }

  Framed.start(load);
}
