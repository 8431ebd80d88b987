/**
 * Creates issues on GitHub, saves their drafts, and lists the labels for the form.
 *
 * A request can create the issue even though its reply is lost. So each attempt is recorded before
 * it is sent, and a second attempt with the same draft first looks for the issue on the site.
 */
namespace Gangway.NewIssue {
  const LABELS = `query Labels($owner: String!, $repo: String!, $after: String) {
    repository(owner: $owner, name: $repo) {
      viewerPermission
      labels(first: 100, after: $after, orderBy: { field: NAME, direction: ASC }) {
        pageInfo { hasNextPage endCursor } nodes { name color }
      }
    }
  }`;
  const MAX_LABELS = 1000;
  /** How far this computer's clock may be ahead of the site's. */
  const CLOCK_SKEW_MS = 5 * 60_000;

  interface LabelPage {
    viewerPermission: string | null;
    labels: { pageInfo: WorkGraph.PageInfo; nodes: (Work.Label | null)[] } | null;
  }

  type DraftEntry = Drafts.Entry<Work.Draft>;

  interface Attempt {
    firstSentAt: number;
    issue?: Work.CreatedIssue;
  }

  const attempts = new HistoryCache<Attempt>("issue-attempts", { entries: 20, bytes: 100_000 });

  async function labelsOf(repository: WithAccount<Repository>, signal: AbortSignal) {
    const { owner, repo } = repository;
    const pages = Transport.client(repository).graphqlPages(
      LABELS,
      { owner, repo },
      (data: { repository: LabelPage | null }) => data.repository?.labels,
      { signal, attempts: 1 },
    );
    const labels: Work.Label[] = [];
    let maySet = false;
    for await (const { data, errors, nodes } of pages) {
      maySet = WorkGraph.required(data.repository, errors).viewerPermission !== "READ";
      labels.push(...nodes);
      if (labels.length >= MAX_LABELS) {
        break;
      }
    }
    return { labels, maySet };
  }

  async function create(
    repository: WithAccount<WithLogin<Repository>>,
    draft: Work.Draft,
    isPrivate?: boolean,
  ): Promise<Work.CreatedIssue> {
    /** A newer draft may have replaced this one, and must stay as it is. */
    const editDraft = (edit: (entry: DraftEntry) => DraftEntry | undefined) =>
      Drafts.update("issues", repository, isPrivate, (entry) =>
        entry?.draft.id === draft.id ? edit(entry) : entry,
      );
    // The draft also records the time, because clearing the history erases `attempts`.
    let sentAt: number | undefined;
    await editDraft((entry) => {
      sentAt = entry.firstSentAt;
      return { ...entry, firstSentAt: sentAt ?? Date.now() };
    });
    const earlier =
      (await attempts.get(repository, draft.id)) ?? (sentAt ? { firstSentAt: sentAt } : undefined);
    const firstSentAt = earlier?.firstSentAt ?? Date.now();
    const existing = earlier && (earlier.issue ?? (await findSent(repository, draft, firstSentAt)));
    await attempts.set(repository, draft.id, { firstSentAt, issue: existing });
    const issue = existing ?? (await send(repository, draft));
    await attempts.set(repository, draft.id, { firstSentAt, issue });
    await editDraft(() => undefined);
    return issue;
  }

  async function send(repository: WithAccount<Repository>, { title, body, labels }: Work.Draft) {
    const { owner, repo } = repository;
    const { data } = await Transport.client(repository).request(
      "POST /repos/{owner}/{repo}/issues",
      { owner, repo, title, body, labels },
    );
    return createdIssueOf(data);
  }

  /** Looks for the issue that an earlier attempt may have created. */
  async function findSent(repository: WithAccount<Repository>, draft: Work.Draft, sentAt: number) {
    const { accountId, owner, repo } = repository;
    const creator = (await Accounts.summary(accountId))?.login;
    const { data } = await Transport.client(repository).request(
      "GET /repos/{owner}/{repo}/issues",
      { owner, repo, creator, state: "all", per_page: 20 },
      { fresh: true },
    );
    const sent = data.find(
      ({ title, body, created_at }) =>
        title === draft.title &&
        (body ?? "").trim() === draft.body.trim() &&
        Date.parse(created_at) > sentAt - CLOCK_SKEW_MS,
    );
    return sent && createdIssueOf(sent);
  }

  function createdIssueOf({ number, html_url, labels }: Api.Schemas["issue"]): Work.CreatedIssue {
    const names = labels.map((label) => (Shape.text(label) ? label : (label.name ?? "")));
    return { number, url: html_url, labels: names };
  }

  Router.handle("issues.labels", (repository, sender) =>
    SenderAccount.read(sender, repository, (target) => labelsOf(target, sender.signal)),
  );
  Router.handle("issues.draft", async (request) => {
    return (await Drafts.get("issues", request, request.isPrivate)) ?? null;
  });
  Router.handle("issues.saveDraft", ({ repository, draft, isPrivate }) =>
    Drafts.update("issues", repository, isPrivate, (before) => {
      const isBlank = !draft.title && !draft.body && draft.labels.length === 0;
      const firstSentAt = before?.draft.id === draft.id ? before.firstSentAt : undefined;
      return isBlank ? undefined : { draft, firstSentAt };
    }),
  );
  Router.handle("issues.create", ({ repository, draft, isPrivate }, sender) =>
    navigator.locks.request(`issue ${draft.id}`, () =>
      SenderAccount.write(sender, repository, (target, account) =>
        create({ ...target, login: account?.login }, draft, isPrivate),
      ),
    ),
  );
}
