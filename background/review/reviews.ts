/**
 * The worker's side of the review form: it keeps the draft and submits the review.
 *
 * GitHub can't tell that a request is a repeat, so retrying after a lost reply could post the
 * review twice. Each attempt is therefore recorded before it is sent, and a retry first looks for
 * the review among those that appeared since. If the user has a pending review, that one is
 * submitted, with its line comments.
 */
namespace Gangway.Reviews {
  type Submit = Messages.Table["review.submit"];
  type Pull = WithAccount<WithLogin<Place>>;
  type Request = Submit["request"] & { place: Pull };
  type Review = Api.Schemas["pull-request-review"];

  const REVIEWS = "/repos/{owner}/{repo}/pulls/{pull_number}/reviews";
  const STATES: Record<ReviewEvent, string> = {
    APPROVE: "APPROVED",
    COMMENT: "COMMENTED",
    REQUEST_CHANGES: "CHANGES_REQUESTED",
  };

  /** An attempt to submit that hasn't had a reply. */
  interface Attempt {
    commit: string;
    /** The reviews that existed before the attempt. */
    earlierIds: number[];
  }

  function attemptKey(place: WithLogin<Place>): string {
    return `reviewAttempt:${place.login} ${Places.key(place)}#${place.pr}`;
  }

  async function unansweredAttempt(place: WithLogin<Place>): Promise<Attempt | undefined> {
    const key = attemptKey(place);
    return (await chrome.storage.session.get<Record<string, Attempt>>(key))[key];
  }

  async function findPending(place: Pull): Promise<PendingReview | null> {
    return pendingAmong(await ownReviews(place), place);
  }

  async function submit(request: Request): Promise<Submit["reply"]> {
    const { place, commit } = request;
    const key = attemptKey(place);
    const reviews = await ownReviews(place);
    const attempt = await unansweredAttempt(place);
    if (attempt?.commit !== commit || !hasArrived(request, reviews, attempt)) {
      const found = await pendingAmong(reviews, place);
      if (found?.id !== request.pending?.id || found?.comments !== request.pending?.comments) {
        return { isSent: false, pending: found };
      }
      const sent = reviews.filter(({ state }) => state !== "PENDING");
      const earlierIds = sent.map(({ id }) => Number(id));
      await chrome.storage.session.set({ [key]: { commit, earlierIds } satisfies Attempt });
      await post(request).catch(async (error) => {
        if (!ApiError.infoOf(error).isOutcomeUnknown) {
          await chrome.storage.session.remove(key);
        }
        throw error;
      });
    }
    await chrome.storage.session.remove(key);
    return { isSent: true };
  }

  function hasArrived(
    { verdict, text }: Submit["request"],
    reviews: Review[],
    { earlierIds }: Attempt,
  ) {
    const isSame = ({ state, body }: Review) =>
      state === STATES[verdict] && (body ?? "").trim() === text.trim();
    return reviews.some((one) => !earlierIds.includes(Number(one.id)) && isSame(one));
  }

  async function post({ place, commit, verdict, text, pending }: Request): Promise<void> {
    const fields = { event: verdict, body: text.trim() ? text : undefined };
    await (pending
      ? apiOf(place).request(`POST ${REVIEWS}/{review_id}/events`, {
          ...fields,
          review_id: pending.id,
        })
      : apiOf(place).request(`POST ${REVIEWS}`, { ...fields, commit_id: commit }));
  }

  async function loginOf({ accountId }: Pull): Promise<string | undefined> {
    return (await Accounts.summary(accountId))?.login;
  }

  async function ownReviews(place: Pull): Promise<Review[]> {
    const login = await loginOf(place);
    const own: Review[] = [];
    for await (const { data } of apiOf(place).pages(`GET ${REVIEWS}`, { per_page: 100 })) {
      own.push(...data.filter(({ user }) => user?.login === login));
    }
    return own;
  }

  async function pendingAmong(reviews: Review[], place: Pull): Promise<PendingReview | null> {
    const review = reviews.find(({ state }) => state === "PENDING");
    if (!review) {
      return null;
    }
    const id = Number(review.id);
    const parameters = { review_id: id, per_page: 100 };
    let comments = 0;
    for await (const { data } of apiOf(place).pages(
      `GET ${REVIEWS}/{review_id}/comments`,
      parameters,
    )) {
      comments += data.length;
    }
    return { id, commit: review.commit_id ?? "", comments };
  }

  function apiOf({ owner, repo, pr = 0, ...host }: Pull) {
    return Transport.client(host).with({ owner, repo, pull_number: pr }, { fresh: true });
  }

  /** Empty text removes the draft. */
  function saveDraft(place: WithLogin<Place>, text: string, { tab }: Sender): Promise<void> {
    return Drafts.update("reviews", place, tab?.incognito, () =>
      text ? { draft: text } : undefined,
    );
  }

  Router.handle("review.hasAccount", async ({ place }, sender) => {
    const tab = SenderAccount.contextOfSender(sender, place);
    return (await AccountSelector.candidates(place, tab)).length > 0;
  });

  // The pull request comes from the tab's address, so that a page can't choose another one.
  Router.handle("review.context", async (_, sender) => {
    const { place } = sender;
    if (place?.kind !== "pr" || !Providers.of(place).abilities.reviews) {
      throw Failures.invalid("This tab no longer shows a pull request.");
    }
    const account = await ChosenAccount.of(place, sender);
    if (!account) {
      const tab = SenderAccount.contextOfSender(sender, place);
      const offer = await AccountSelector.offerFor(place, tab);
      return { place, offer, draft: "", mayHaveArrived: false };
    }
    const own = { ...place, login: account.login };
    const draft = (await Drafts.get("reviews", own, sender.tab?.incognito)) ?? "";
    const mayHaveArrived = (await unansweredAttempt(own)) !== undefined;
    return { place, login: account.login, draft, mayHaveArrived };
  });

  Router.handle("review.saveDraft", ({ place, text }, sender) => saveDraft(place, text, sender));

  // The worker removes the draft, because the user may close the form before the reply arrives.
  Router.handle("review.submit", async (request, sender) => {
    const outcome = await SenderAccount.write(sender, request.place, async (place) => {
      const result = await submit({ ...request, place });
      // The review is sent, so a failure to update the list must not look like its failure.
      await (result.isSent && YourTurn.noteReview(place).catch(ApiError.ignore));
      return result;
    });
    if (outcome.isSent) {
      await saveDraft(request.place, "", sender).catch(ApiError.ignore);
    }
    return outcome;
  });

  Router.handle("review.pending", ({ place }, sender) =>
    SenderAccount.read(sender, place, findPending),
  );
}
