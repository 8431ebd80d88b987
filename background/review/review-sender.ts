/** Sends a review once, however often it is confirmed, and together with any that is pending. */
namespace Gangway.ReviewSender {
  type Submit = Messages.Table["review.submit"];
  type Pull = WithAccount<WithLogin<Place>>;
  type Request = Submit["request"] & { place: Pull };
  type Review = Api.Schemas["pull-request-review"];

  const REVIEWS = "/repos/{owner}/{repo}/pulls/{pull_number}/reviews";
  const STATES: Record<Verdict, string> = {
    APPROVE: "APPROVED",
    COMMENT: "COMMENTED",
    REQUEST_CHANGES: "CHANGES_REQUESTED",
  };

  /** A confirmation that has no reply. */
  interface Attempt {
    /** Who confirmed, and at which commit. */
    subject: string;
    /** The reviews that came before it. */
    earlierIds: number[];
  }

  function attemptKey(place: Place): string {
    return `reviewAttempt:${Places.key(place)}#${place.pr}`;
  }

  async function unanswered(place: Place): Promise<Attempt | undefined> {
    const key = attemptKey(place);
    return (await chrome.storage.session.get<Record<string, Attempt>>(key))[key];
  }

  export async function isUnanswered(place: Place): Promise<boolean> {
    return (await unanswered(place)) !== undefined;
  }

  export async function pending(place: Pull): Promise<PendingReview | null> {
    return pendingAmong(await ownReviews(place), place);
  }

  export async function send(request: Request): Promise<Submit["reply"]> {
    const { place } = request;
    const key = attemptKey(place);
    const reviews = await ownReviews(place);
    const subject = `${await loginOf(place)} ${request.commit}`;
    const attempt = await unanswered(place);
    if (attempt?.subject !== subject || !hasArrived(request, reviews, attempt)) {
      const found = await pendingAmong(reviews, place);
      if (found?.id !== request.pending?.id || found?.comments !== request.pending?.comments) {
        return { isSent: false, pending: found };
      }
      const sent = reviews.filter(({ state }) => state !== "PENDING");
      const earlierIds = sent.map(({ id }) => Number(id));
      await chrome.storage.session.set({ [key]: { subject, earlierIds } satisfies Attempt });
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
}
