/** Unsent issues, one per login and repository. Kept here, since the popup may close at any key. */
namespace Gangway.IssueDrafts {
  interface Kept {
    key: string;
    host: string;
    draft: Work.Draft;
  }

  /** Not the sign-in's own data: replacing a token that just failed mustn't erase the text. */
  const DRAFTS_OWNER: DataOwner = { host: "issue drafts", session: "" };

  const drafts = new Store<Kept>("issue-drafts");

  async function keyOf(repository: Repository): Promise<string> {
    const account = await Accounts.summary(repository.host);
    return `${account?.login} ${Places.key(repository)}`;
  }

  async function save(repository: Repository, draft: Work.Draft): Promise<void> {
    const key = await keyOf(repository);
    const isBlank = !draft.title && !draft.body && draft.labels.length === 0;
    const kept = { key, host: repository.host, draft };
    await change(repository, key, () => (isBlank ? undefined : kept));
  }

  /** A private window's drafts are apart from the others, and in memory. */
  async function change(
    { host }: Repository,
    key: string,
    edit: (kept?: Kept) => Kept | undefined,
  ): Promise<void> {
    // The lock keeps keystrokes in order.
    await navigator.locks.request("issue drafts", async () => {
      if (await Traces.isPrivateWindow()) {
        await SessionValues.set([host, key], edit(await SessionValues.get([host, key])));
      } else {
        await drafts.update(DRAFTS_OWNER, key, edit);
      }
    });
  }

  async function read(repository: Repository): Promise<Work.Draft | null> {
    const key = await keyOf(repository);
    const kept = (await Traces.isPrivateWindow())
      ? await SessionValues.get<Kept>([repository.host, key])
      : await drafts.get(DRAFTS_OWNER, key);
    return kept?.draft ?? null;
  }

  /** Forgets a draft that became an issue, but not one begun since. */
  export async function forget(repository: Repository, { id }: Work.Draft): Promise<void> {
    const key = await keyOf(repository);
    await change(repository, key, (kept) => (kept?.draft.id === id ? undefined : kept));
  }

  async function forgetDisconnected(): Promise<void> {
    for (const { key, host } of await drafts.all(DRAFTS_OWNER)) {
      if (!(await Accounts.get(host))) {
        await drafts.delete(DRAFTS_OWNER, key);
      }
    }
  }

  Router.handle("issues.draft", read);
  Router.handle("issues.countDrafts", async ({ host }) => {
    const all = await drafts.all(DRAFTS_OWNER);
    return all.filter((kept) => kept.host === host).length;
  });
  Router.handle("issues.saveDraft", ({ repository, draft }) => save(repository, draft));
  Accounts.onChange(forgetDisconnected);
}
