namespace Gangway.SizeRequests {
  const ON_SITE = {
    message: "Sizes need a token here.",
    nextStep: "Your sign-in on this site serves downloads only.",
  };

  async function measure(query: Sizes.Query, sender: Sender): Promise<Sizes.Answer> {
    const { place } = query;
    try {
      return await SenderAccount.read(sender, place, async (owner) =>
        new Measurement(query, await SizeBudget.for(query, owner), owner).answer(),
      );
    } catch (error) {
      const isRefusedByGitHub = place.provider === "github" && AccountSelector.isRefusal(error);
      const isOnSite = isRefusedByGitHub && (await AccountSelector.siteSignInOn(place));
      throw isOnSite ? new ApiError({ ...error.info, ...ON_SITE, isAboutAccount: true }) : error;
    }
  }

  // The caller's cancelling stops nothing: the folder it went on to needs the same listing.
  // The lock makes that caller, and other tabs, wait for the listing instead of repeating it.
  Router.handle("sizes.measure", (query, sender) =>
    navigator.locks.request(`sizes ${Places.key(query.place)}`, () => measure(query, sender)),
  );
}
