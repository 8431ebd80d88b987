/** Finds a download's commit and tree while its page is still loading. */
namespace Gangway.HeadStarts {
  const KEPT_MS = 30_000;

  const begun = new Map<string, Promise<HeadStart | undefined>>();

  /** Gives the id under which the page collects it. After any failure, the page asks by itself. */
  export function begin(place: Place, shown: string | undefined, where: TabContext): string {
    const id = crypto.randomUUID();
    const commit = shown ?? place.commit;
    if (!place.isWiki && (commit || place.pr === undefined)) {
      const finding = AccountSelector.read(place, where, (acting) => find(acting, commit));
      begun.set(id, finding.catch(ApiError.ignore));
      setTimeout(() => begun.delete(id), KEPT_MS);
    }
    return id;
  }

  async function find(place: WithAccount<Place>, commit?: string): Promise<HeadStart> {
    const known = commit && (await fromSizes(place, commit));
    if (known) {
      return known;
    }
    const { accountId, host } = place;
    const forge = Forges.of(place, { attempts: 1 });
    const revision = commit ? { ref: commit } : Places.revision(place);
    const mayUseFileHosts = accountId && host === Hosts.GITHUB.host;
    const [overview, facts] = await Promise.all([
      forge.overview(revision),
      mayUseFileHosts ? forge.describe() : undefined,
    ]);
    return { accountId, overview, facts: { isPublic: facts?.isPublic } };
  }

  async function fromSizes(
    place: WithAccount<Place>,
    commit: string,
  ): Promise<HeadStart | undefined> {
    const sized = await new SizeCache(place, place).tree(commit);
    // GitHub's one archive is of the whole repository, whose size decides whether to take it.
    const folder = place.provider === "github" ? "" : (place.path ?? "");
    const entries = sized?.isPinned && SizeIndex.entriesBelow(sized.index, folder);
    if (!entries) {
      return undefined;
    }
    const listed =
      place.provider === "github"
        ? { tree: { entries, truncated: false } }
        : { part: { folder, entries } };
    const total = sized.index.get(folder)?.total;
    const hasLfs = total?.isPartial ? undefined : Boolean(total?.lfs);
    const facts = { isPublic: sized.facts.isPublic, hasLfs };
    return { accountId: place.accountId, overview: { commit, ...listed }, facts };
  }

  Router.handle("download.headStart", async (id) => {
    const finding = begun.get(id);
    begun.delete(id);
    return (await finding) ?? null;
  });
}
