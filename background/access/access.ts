/** Who may send which message. The extension's own pages may send all; others only what is here. */
namespace Gangway.Access {
  type Table = Messages.Table;
  type Rules = {
    [Name in keyof Table]?: (request: Table[Name]["request"], sender: Sender) => boolean;
  };

  const PULL: Api.Route = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
  const COMMIT: Api.Route = "GET /repos/{owner}/{repo}/commits/{ref}";

  const always = () => true;
  const ANY_FRAME: Rules = { "frame.close": always, "options.open": always };

  const RULES: Record<Exclude<Sender["kind"], "own-page">, Rules> = {
    stranger: { "frame.admit": always },
    "content-script": {
      // It reads nothing that the page's own scripts couldn't.
      "accounts.useSiteSignIn": ({ host }, sender) => isOwnHost(host, sender),
      "api.call": ownRepositoryCall(PULL),
      "bookmarks.toggle": ownIdentity,
      "download.open": ownDownload,
      "download.show": always,
      // A pull request's files may be in a fork.
      "ide.openFromPage": ({ place }, sender) => isOwnHost(place, sender),
      "inbox.count": always,
      "inbox.visited": always,
      "jump.visited": ownIdentity,
      "options.open": always,
      "page.name": ownRepository,
      "sizes.measure": ownRepository,
      "watch.pull": ownPull,
    },
    // It leads to whichever repository the user picks, on any of their hosts.
    palette: {
      ...ANY_FRAME,
      "bookmarks.toggle": always,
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
      "api.call": ownRepositoryCall(PULL, COMMIT),
      "review.context": always,
      "review.pending": ownPull,
      "review.saveDraft": ownPull,
      "review.submit": ownPull,
    },
    shortcuts: ANY_FRAME,
    space: {
      ...ANY_FRAME,
      "accounts.useSiteSignIn": ({ host }, sender) => isOwnHost(host, sender),
      "download.open": ownDownload,
      "sizes.measure": ownRepository,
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

  function ownRepository({ place }: { place: Repository }, sender: Sender): boolean {
    const own = sender.place;
    return own !== null && isOwnHost(place, sender) && Places.key(own) === Places.key(place);
  }

  /** A comparison's base may be in another repository, so it must be the one on show. */
  function ownDownload(request: Table["download.open"]["request"], sender: Sender): boolean {
    const { comparison } = request;
    return ownRepository(request, sender) && (!comparison || comparison === sender.tab?.url);
  }

  function ownPull(request: { place: Place }, sender: Sender): boolean {
    return ownRepository(request, sender) && request.place.pr === sender.place?.pr;
  }

  /** A page speaks only of its own repository, and only in the shape that is stored. */
  function ownIdentity(request: { place: Jump.Identified }, sender: Sender): boolean {
    return ownRepository(request, sender) && Number.isSafeInteger(request.place.id);
  }

  function ownRepositoryCall(...routes: string[]) {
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
