/**
 * Stores unsent issues and reviews. The worker does this, because a form can close after any
 * keystroke.
 *
 * A draft belongs to one user. It is kept when that user's token is replaced, and erased with their
 * last account. A private window has its own drafts. They are kept in memory only, and are erased
 * when the last private window closes.
 */
namespace Gangway.Drafts {
  /** What each kind of draft holds. */
  interface Contents {
    issues: Work.Draft;
    reviews: string;
  }

  type Kind = keyof Contents;

  /** A repository for an issue, or a pull request for a review. */
  type Subject = WithLogin<Repository> & { pr?: number };

  export interface Entry<T> {
    draft: T;
    /** When this draft was first sent. If it is set, the site may have it already. */
    firstSentAt?: number;
  }

  interface StoredDraft extends Entry<Contents[Kind]> {
    /** Begins with the user's login and a space. */
    key: string;
    host: string;
  }

  interface DraftStorage {
    all(): Promise<StoredDraft[]>;
    update(key: string, edit: (stored?: StoredDraft) => StoredDraft | undefined): Promise<unknown>;
  }

  /** The first release kept only issues, under these names. Stored names can't change. */
  const NO_ACCOUNT: AccountRef = { host: "issue drafts", accountId: "" };
  const store = new Store<StoredDraft>("issue-drafts");
  const PRIVATE_KEY = "privateDrafts";

  const onDisk: DraftStorage = {
    all: () => store.all(NO_ACCOUNT),
    update: (key, edit) => store.update(NO_ACCOUNT, key, edit),
  };

  const inMemory: DraftStorage = {
    async all() {
      const stored = await chrome.storage.session.get<Record<string, StoredDraft[]>>(PRIVATE_KEY);
      return stored[PRIVATE_KEY] ?? [];
    },
    update: (key, edit) =>
      navigator.locks.request(PRIVATE_KEY, async () => {
        const all = await inMemory.all();
        const others = all.filter((stored) => stored.key !== key);
        const edited = edit(all.find((stored) => stored.key === key));
        await chrome.storage.session.set({ [PRIVATE_KEY]: edited ? [...others, edited] : others });
      }),
  };

  export async function get<K extends Kind>(kind: K, subject: Subject, isPrivate = false) {
    const key = await keyOf(kind, subject);
    const all = await (isPrivate ? inMemory : onDisk).all();
    return all.find((stored) => stored.key === key)?.draft as Contents[K] | undefined;
  }

  /** `edit` returns the new entry, or `undefined` to delete the draft. Edits keep their order. */
  export function update<K extends Kind>(
    kind: K,
    subject: Subject,
    isPrivate: boolean | undefined,
    edit: (entry?: Entry<Contents[K]>) => Entry<Contents[K]> | undefined,
  ): Promise<void> {
    return navigator.locks.request("drafts", async () => {
      const key = await keyOf(kind, subject);
      await (isPrivate ? inMemory : onDisk).update(key, (stored) => {
        const entry = edit(stored as Entry<Contents[K]> | undefined);
        return entry && { ...entry, key, host: subject.host };
      });
    });
  }

  /** Without a login, the subject's default account is meant. */
  async function keyOf(kind: Kind, subject: Subject): Promise<string> {
    const [account] = await AccountSelector.candidates(subject, AccountSelector.NO_TAB);
    return `${account?.login} ${Places.key(subject)}${kind === "reviews" ? `#${subject.pr}` : ""}`;
  }

  function belongsTo({ key, host }: StoredDraft, user: { host: string; login?: string }): boolean {
    return host === user.host && (!user.login || key.startsWith(`${user.login} `));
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

  Router.handle("drafts.count", async (user) => {
    const all = [...(await onDisk.all()), ...(await inMemory.all())];
    const own = all.filter((stored) => belongsTo(stored, user));
    const reviews = own.filter(({ draft }) => Shape.text(draft)).length;
    return { issues: own.length - reviews, reviews };
  });
  Accounts.onChange(removeDraftsWithoutAccount);
  Incognito.onLastWindowClosed(() =>
    navigator.locks.request("drafts", () => chrome.storage.session.remove(PRIVATE_KEY)),
  );
}
