/** Unsent issues, one per login and repository. Kept here, since the popup may close at any key. */
namespace Gangway.IssueDrafts {
  interface Kept {
    key: string;
    host: string;
    draft: Work.Draft;
    /** When this very draft was first sent, so that it is looked for before it is sent again. */
    firstSentAt?: number;
  }

  type Edit = (kept?: Kept) => Kept | undefined;

  /** Not the sign-in's own data: replacing a token that just failed mustn't erase the text. */
  const DRAFTS_OWNER: AccountRef = { host: "issue drafts", accountId: "" };
  /** A private window's drafts are apart from the others, in `storage.session`. */
  const PRIVATE = "privateIssueDrafts";

  const drafts = new Store<Kept>("issue-drafts");

  async function keyOf(repository: WithLogin<Repository>): Promise<string> {
    const [account] = await AccountSelector.candidates(repository, AccountSelector.NO_TAB);
    return `${account?.login} ${Places.key(repository)}`;
  }

  async function privateDrafts(): Promise<Record<string, Kept | undefined>> {
    const stored = await chrome.storage.session.get<{ [PRIVATE]?: Record<string, Kept> }>(PRIVATE);
    return stored[PRIVATE] ?? {};
  }

  async function read(key: string, isPrivate = false): Promise<Kept | undefined> {
    return isPrivate ? (await privateDrafts())[key] : drafts.get(DRAFTS_OWNER, key);
  }

  async function change(key: string, isPrivate: boolean, edit: Edit): Promise<void> {
    if (!isPrivate) {
      await drafts.update(DRAFTS_OWNER, key, edit);
      return;
    }
    await navigator.locks.request(PRIVATE, async () => {
      const all = await privateDrafts();
      await chrome.storage.session.set({ [PRIVATE]: { ...all, [key]: edit(all[key]) } });
    });
  }

  /** Changes that draft wherever it is kept, but not one begun since. */
  async function changeDraft(
    repository: Repository,
    { id }: Work.Draft,
    edit: (kept: Kept) => Kept | undefined,
  ) {
    const key = await keyOf(repository);
    for (const isPrivate of [false, true]) {
      if ((await read(key, isPrivate))?.draft.id === id) {
        await change(key, isPrivate, (kept) => (kept?.draft.id === id ? edit(kept) : kept));
      }
    }
  }

  async function save({
    repository,
    draft,
    isPrivate = false,
  }: Messages.Table["issues.saveDraft"]["request"]) {
    const key = await keyOf(repository);
    const isBlank = !draft.title && !draft.body && draft.labels.length === 0;
    await change(key, isPrivate, (before) => {
      const firstSentAt = before?.draft.id === draft.id ? before.firstSentAt : undefined;
      return isBlank ? undefined : { key, host: repository.host, draft, firstSentAt };
    });
  }

  /** Gives when the draft was first sent, if that was before now. */
  export async function noteSending(repository: Repository, draft: Work.Draft) {
    let earlier: number | undefined;
    await changeDraft(repository, draft, (kept) => {
      earlier = kept.firstSentAt;
      return { ...kept, firstSentAt: earlier ?? Date.now() };
    });
    return earlier;
  }

  export function forget(repository: Repository, draft: Work.Draft): Promise<void> {
    return changeDraft(repository, draft, () => undefined);
  }

  async function all(): Promise<(Kept & { isPrivate: boolean })[]> {
    const inMemory = Object.values(await privateDrafts()).filter((kept) => kept !== undefined);
    return [
      ...(await drafts.all(DRAFTS_OWNER)).map((kept) => ({ ...kept, isPrivate: false })),
      ...inMemory.map((kept) => ({ ...kept, isPrivate: true })),
    ];
  }

  function isOf({ key, host }: Kept, user: { host: string; login?: string }): boolean {
    return host === user.host && (!user.login || key.startsWith(`${user.login} `));
  }

  async function forgetDisconnected(): Promise<void> {
    const accounts = await Accounts.list();
    for (const kept of await all()) {
      if (!accounts.some((account) => isOf(kept, account))) {
        await change(kept.key, kept.isPrivate, () => undefined);
      }
    }
  }

  Router.handle("issues.draft", async (request) => {
    const kept = await read(await keyOf(request), request.isPrivate);
    return kept?.draft ?? null;
  });
  Router.handle("issues.countDrafts", async (user) => {
    return (await all()).filter((kept) => isOf(kept, user)).length;
  });
  Router.handle("issues.saveDraft", save);
  Accounts.onChange(forgetDisconnected);
}
