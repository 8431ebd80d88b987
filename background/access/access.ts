/**
 * Decides which sender may send which message to the worker.
 *
 * The extension's own pages may send any message. Content scripts and frames run inside a site's
 * page, which may be hostile. They may send only the messages listed here, and most of those only
 * about the repository that their tab shows.
 */
namespace Gangway.Access {
  type Table = Messages.Table;
  type Rules = {
    [Name in keyof Table]?: (request: Table[Name]["request"], sender: Sender) => boolean;
  };

  const PULL: Api.Route = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
  const COMMIT: Api.Route = "GET /repos/{owner}/{repo}/commits/{ref}";

  const always = () => true;
  const ANY_FRAME: Rules = { "frame.close": always, "options.open": always };

  /** The site can't read a frame, so a frame may show the accounts for the user to choose from. */
  const ACCOUNT_CHOICE: Rules = {
    "accounts.listChoices": isOwnOffer,
    "accounts.useHere": isOwnOffer,
  };

  const RULES: Record<Exclude<Sender["kind"], "own-page">, Rules> = {
    stranger: { "frame.admit": always },
    "content-script": {
      // That sign-in can read only what the page's own scripts can already read.
      "accounts.useSiteSignIn": ({ host }, sender) => isOwnHost(host, sender),
      "api.call": allowRoutes(PULL),
      "bookmarks.toggle": isOwnRepositoryWithId,
      "clones.find": isOwnRepository,
      "download.open": isOwnDownload,
      "download.show": always,
      // A pull request's files may be in a fork.
      "ide.openFromPage": ({ place }, sender) => isOwnHost(place, sender),
      "inbox.count": always,
      "inbox.visited": always,
      "jump.visited": isOwnRepositoryWithId,
      "options.open": always,
      "page.name": isOwnRepository,
      "review.hasAccount": isOwnPull,
      "sizes.measure": isOwnRepository,
      "watch.hasPull": isOwnPull,
      "watch.pull": isOwnPull,
    },
    // Quick jump can go to any repository that the user picks, on any of their sites.
    palette: {
      ...ANY_FRAME,
      "bookmarks.toggle": always,
      "clones.find": isOwnRepository,
      "download.open": always,
      "ide.open": ({ tabId }) => tabId === undefined,
      "jump.chosen": always,
      "jump.go": always,
      "jump.refresh": ({ all }) => !all,
      "jump.search": ({ host }, sender) => isOwnHost(host, sender),
      "jump.snapshot": always,
    },
    review: {
      ...ANY_FRAME,
      ...ACCOUNT_CHOICE,
      "api.call": allowRoutes(PULL, COMMIT),
      "review.context": always,
      "review.pending": isOwnPull,
      "review.saveDraft": isOwnPull,
      "review.submit": isOwnPull,
    },
    shortcuts: ANY_FRAME,
    space: {
      ...ANY_FRAME,
      ...ACCOUNT_CHOICE,
      "accounts.useSiteSignIn": ({ host }, sender) => isOwnHost(host, sender),
      "download.open": isOwnDownload,
      "sizes.measure": isOwnRepository,
    },
  };

  export function allows(name: keyof Table, request: unknown, sender: Sender): boolean {
    if (sender.kind === "own-page") {
      return true;
    }
    return RULES[sender.kind][name]?.(request as never, sender) ?? false;
  }

  function isOwnHost({ provider, host, root }: Host, { host: own }: Sender): boolean {
    return own?.provider === provider && own.host === host && own.root === root;
  }

  function isOwnOffer({ host, cookieStore }: AccountOffer, sender: Sender): boolean {
    const ownStore = IsolatedTabs.cookieStoreOf(sender.tab);
    return ownStore !== undefined && cookieStore === ownStore && host === sender.host?.host;
  }

  function isOwnRepository({ place }: { place: Repository }, sender: Sender): boolean {
    const own = sender.place;
    return own !== null && isOwnHost(place, sender) && Places.key(own) === Places.key(place);
  }

  /** A comparison can name another repository, so only the one that the tab shows is allowed. */
  function isOwnDownload(request: Table["download.open"]["request"], sender: Sender): boolean {
    const { comparison } = request;
    return isOwnRepository(request, sender) && (!comparison || comparison === sender.tab?.url);
  }

  function isOwnPull(request: { place: Place }, sender: Sender): boolean {
    return isOwnRepository(request, sender) && request.place.pr === sender.place?.pr;
  }

  /** The repository's id is stored, so it must be a whole number. */
  function isOwnRepositoryWithId(request: { place: Jump.Identified }, sender: Sender): boolean {
    return isOwnRepository(request, sender) && Number.isSafeInteger(request.place.id);
  }

  /** Allows these API routes for the sender's own repository, with no extra headers. */
  function allowRoutes(...routes: string[]) {
    return ({ host, route, parameters, pageUrl, headers = {} }: Api.Call, sender: Sender) =>
      sender.place !== null &&
      routes.includes(route) &&
      isOwnHost(host, sender) &&
      parameters.owner === sender.place.owner &&
      parameters.repo === sender.place.repo &&
      !pageUrl &&
      Object.keys(headers).length === 0;
  }
}
