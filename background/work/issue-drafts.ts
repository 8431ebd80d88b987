/**
 * Stores unsent issues, one for each login and repository. The worker does this, because the popup
 * can close after any keystroke. Drafts from private windows are stored in memory only.
 */
namespace Gangway.IssueDrafts {
  interface StoredDraft {
    key: string;
    host: string;
    draft: Work.Draft;
    /** When this draft was first sent. If it is set, the issue may exist already. */
    firstSentAt?: number;
  }

  /** Returns the new value, or `undefined` to delete the draft. */
  type Edit = (stored?: StoredDraft) => StoredDraft | undefined;

  interface DraftStorage {
    all(): Promise<StoredDraft[]>;
    update(key: string, edit: Edit): Promise<unknown>;
  }

  /** Drafts are not stored under their account, so that replacing a bad token doesn't erase them. */
  const NO_ACCOUNT: AccountRef = { host: "issue drafts", accountId: "" };
  const SESSION_KEY = "privateIssueDrafts";
  const store = new Store<StoredDraft>("issue-drafts");

  const onDisk: DraftStorage = {
    all: () => store.all(NO_ACCOUNT),
    update: (key, edit) => store.update(NO_ACCOUNT, key, edit),
  };

  const inMemory: DraftStorage = {
    async all() {
      const stored = await chrome.storage.session.get<{ [SESSION_KEY]?: StoredDraft[] }>(
        SESSION_KEY,
      );
      return stored[SESSION_KEY] ?? [];
    },
    update: (key, edit) =>
      navigator.locks.request(SESSION_KEY, async () => {
        const all = await inMemory.all();
        const others = all.filter((stored) => stored.key !== key);
        const edited = edit(all.find((stored) => stored.key === key));
        await chrome.storage.session.set({ [SESSION_KEY]: edited ? [...others, edited] : others });
      }),
  };

  /** Records that the draft is being sent. If it was sent before, returns the time of that. */
  export async function markAsSent(repository: Repository, draft: Work.Draft) {
    let sentBeforeAt: number | undefined;
    await editIfCurrent(repository, draft, (stored) => {
      sentBeforeAt = stored.firstSentAt;
      return { ...stored, firstSentAt: sentBeforeAt ?? Date.now() };
    });
    return sentBeforeAt;
  }

  export function remove(repository: Repository, draft: Work.Draft): Promise<void> {
    return editIfCurrent(repository, draft, () => undefined);
  }

  /** Edits the draft wherever it is stored, unless a newer draft has replaced it. */
  async function editIfCurrent(
    repository: Repository,
    { id }: Work.Draft,
    edit: (stored: StoredDraft) => StoredDraft | undefined,
  ): Promise<void> {
    const key = await keyOf(repository);
    for (const storage of [onDisk, inMemory]) {
      if ((await find(storage, key))?.draft.id === id) {
        await storage.update(key, (stored) => (stored?.draft.id === id ? edit(stored) : stored));
      }
    }
  }

  async function removeDraftsWithoutAccount(): Promise<void> {
    const accounts = await Accounts.list();
    for (const storage of [onDisk, inMemory]) {
      for (const stored of await storage.all()) {
        if (!accounts.some((account) => belongsTo(stored, account))) {
          await storage.update(stored.key, () => undefined);
        }
      }
    }
  }

  function storageFor(isPrivate: boolean | undefined): DraftStorage {
    return isPrivate ? inMemory : onDisk;
  }

  async function find(storage: DraftStorage, key: string): Promise<StoredDraft | undefined> {
    return (await storage.all()).find((stored) => stored.key === key);
  }

  async function keyOf(repository: WithLogin<Repository>): Promise<string> {
    const [account] = await AccountSelector.candidates(repository, AccountSelector.NO_TAB);
    return `${account?.login} ${Places.key(repository)}`;
  }

  function belongsTo({ key, host }: StoredDraft, user: { host: string; login?: string }): boolean {
    return host === user.host && (!user.login || key.startsWith(`${user.login} `));
  }

  Router.handle("issues.draft", async (request) => {
    const stored = await find(storageFor(request.isPrivate), await keyOf(request));
    return stored?.draft ?? null;
  });
  Router.handle("issues.countDrafts", async (user) => {
    const all = [...(await onDisk.all()), ...(await inMemory.all())];
    return all.filter((stored) => belongsTo(stored, user)).length;
  });
  Router.handle("issues.saveDraft", async ({ repository, draft, isPrivate }) => {
    const key = await keyOf(repository);
    const isBlank = !draft.title && !draft.body && draft.labels.length === 0;
    await storageFor(isPrivate).update(key, (before) => {
      const firstSentAt = before?.draft.id === draft.id ? before.firstSentAt : undefined;
      return isBlank ? undefined : { key, host: repository.host, draft, firstSentAt };
    });
  });
  Accounts.onChange(removeDraftsWithoutAccount);
}
