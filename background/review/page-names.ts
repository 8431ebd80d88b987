/**
 * Finds the permalink, commit or branch that a copy command asks for. It calls the API only for
 * what the page didn't say.
 */
namespace Gangway.PageNames {
  type Request = Messages.Table["page.name"]["request"] & { place: WithAccount<Place> };

  /** The user is waiting to paste, so fail quickly. */
  const OPTIONS = { attempts: 1, timeoutMs: 4000 };

  async function nameOf(given: Request): Promise<string> {
    const isKnown =
      given.facts.refIsExact && !(given.wanted === "branch" && Places.mayBeCommit(given.place));
    const exact = isKnown
      ? given.place
      : await Forges.resolveRef(given.place, given.place, OPTIONS);
    const place = { ...exact, accountId: given.place.accountId };
    const request = { ...given, place };
    if (request.wanted === "branch") {
      return branchOf(request);
    }
    const commit = await commitOf(request);
    return request.wanted === "commit" ? commit : Permalinks.of(place, commit, request.address);
  }

  async function commitOf({ place, commit }: Request): Promise<string> {
    const forge = Forges.of(place, OPTIONS);
    if (!commit && place.pr) {
      const head = await forge.headOfPull(place.pr);
      if (!head.commit) {
        throw Failures.noCommitsInPull();
      }
      return head.commit;
    }
    const id = commit ?? place.commit;
    const revision = id ? { ref: id } : Places.revision(place);
    return Places.isFullCommitId(revision.ref) ? revision.ref : forge.commitOf(revision);
  }

  async function branchOf({ place, facts }: Request): Promise<string> {
    const { ref = "HEAD", pr, commit } = place;
    if (pr) {
      return facts.head?.ref ?? (await Forges.of(place, OPTIONS).headOfPull(pr)).branch;
    }
    if (commit || Places.isAtCommit(place)) {
      throw Failures.invalid("This page shows a commit, not a branch.");
    }
    return ref === "HEAD" ? (facts.defaultBranch ?? defaultBranchOf(place)) : ref;
  }

  async function defaultBranchOf(place: WithAccount<Place>): Promise<string> {
    const { defaultBranch } = await Forges.of(place, OPTIONS).describe();
    if (!defaultBranch) {
      throw Failures.emptyRepository();
    }
    return defaultBranch;
  }

  Router.handle("page.name", (request, sender) =>
    SenderAccount.read(sender, request.place, (place) => nameOf({ ...request, place })),
  );
}
