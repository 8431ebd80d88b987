namespace Gangway.SizeRequests {
  // The caller's cancelling stops nothing: the folder it went on to needs the same listing.
  // The lock makes that caller, and other tabs, wait for the listing instead of repeating it.
  Router.handle("sizes.measure", (query) =>
    navigator.locks.request(`sizes ${Places.key(query.place)}`, async () => {
      const owner = await Accounts.owner(query.place.host);
      return new Measurement(query, await SizeBudget.for(query, owner), owner).answer();
    }),
  );
}
