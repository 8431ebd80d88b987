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
    await drafts.update(DRAFTS_OWNER, key, () => (isBlank ? undefined : kept));
  }

  /** Forgets a draft that became an issue, but not one begun since. */
  export async function forget(repository: Repository, { id }: Work.Draft): Promise<void> {
    const key = await keyOf(repository);
    await drafts.update(DRAFTS_OWNER, key, (kept) => (kept?.draft.id === id ? undefined : kept));
  }

  async function forgetDisconnected(): Promise<void> {
    for (const { key, host } of await drafts.all(DRAFTS_OWNER)) {
      if (!(await Accounts.get(host))) {
        await drafts.delete(DRAFTS_OWNER, key);
      }
    }
  }

  Router.handle("issues.draft", "extension-pages", async (repository) => {
    const kept = await drafts.get(DRAFTS_OWNER, await keyOf(repository));
    return kept?.draft ?? null;
  });
  Router.handle("issues.saveDraft", "extension-pages", ({ repository, draft }) =>
    save(repository, draft),
  );
  Accounts.onChange(forgetDisconnected);
}
