/**
 * Lists the files that a pull request, a commit or a comparison changes.
 *
 * GitHub and GitLab both truncate long lists, and don't always say so. Each reader therefore looks for signs
 * of that, and sets `truncationWarning`, so that a partial list is never presented as complete.
 */
namespace Gangway.ChangedFiles {
  /** Where the browser's sign-in works only for downloads, it can't list changes. So it isn't offered. */
  async function read(session: DownloadSession, subject: Changes.Subject): Promise<Changes.Result> {
    const { place, tabContext } = session;
    try {
      const list = await AccountSelector.read(place, tabContext, (withAccount) =>
        readWithAccount(withAccount, session, subject),
      );
      return { ...list, choice: choiceOf(list), deletedPaths: deletedPathsOf(list) };
    } catch (error) {
      throw error instanceof ApiError && Providers.of(place).abilities.siteSignIn === "downloads"
        ? new ApiError({ ...error.info, offersSiteSignIn: undefined })
        : error;
    }
  }

  /** The files that exist at the head commit, or `undefined` if there are none. */
  function choiceOf({ commit, files }: Changes.List): DownloadChoice | undefined {
    const paths = files.filter(({ status }) => status !== "deleted").map(({ path }) => path);
    return paths.length > 0 ? { commit, paths, keepsFolders: true } : undefined;
  }

  /** Includes the old path of a renamed file, unless another file now has that path. */
  function deletedPathsOf(list: Changes.List): string[] {
    const present = new Set(choiceOf(list)?.paths);
    return list.files
      .map(({ status, path, formerPath }) => (status === "deleted" ? path : formerPath))
      .filter((path) => path !== undefined)
      .filter((path) => !present.has(path));
  }

  async function readWithAccount(
    place: WithAccount<Place>,
    { backoff, signal }: DownloadSession,
    { comparison, commit: shown }: Changes.Subject,
  ): Promise<Changes.List> {
    const options = { signal, attempts: 1, fresh: true };
    const send: Api.Send = (call) => backoff.run(() => Transport.send(call, place, signal));
    const forgeOf = (repository: Repository) =>
      Forges.of({ ...repository, accountId: place.accountId }, options, send);
    const Reader = READERS[place.provider];
    const client = new Api.Client(place, send).with({}, options);
    const reader = new Reader(
      client,
      { ...(comparison?.repository ?? place), accountId: place.accountId },
      signal,
    );
    const head = place.commit ?? place.ref;
    if (comparison && head) {
      const { repository, isStraight } = comparison;
      const base =
        comparison.base ?? (await forgeOf(repository).describe()).defaultBranch ?? "HEAD";
      const commit = await forgeOf(place).commitOf({ ref: head, refKind: place.refKind });
      const listed = await reader.ofComparison(
        { ...comparison, base },
        { repository: place, commit },
      );
      const title = `${base}${isStraight ? ".." : "..."}${head}`;
      return { title, description: "", commit, ...listed };
    }
    if (place.commit) {
      return reader.ofCommit(await forgeOf(place).commitOf({ ref: place.commit }));
    }
    if (place.pr === undefined) {
      throw Failures.invalid("Only a pull request, a commit or a comparison has changed files.");
    }
    return reader.ofPull(place.pr, shown);
  }

  type ReaderClass = new (
    client: Api.Client,
    repository: WithAccount<Repository>,
    signal: AbortSignal,
  ) => Changes.Reader;

  const READERS: Record<Provider, ReaderClass> = { github: GitHubChanges, gitlab: GitLabChanges };

  DownloadParts.add("changes", { read });
}
