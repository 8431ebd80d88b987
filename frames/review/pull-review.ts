namespace Gangway {
  /** The data and the rules of one user's review of a pull request. `ReviewForm` shows it. */
  export class PullReview {
    /** GitHub's limit for the text of a comment. */
    static readonly MAX_CHARACTERS = 65_536;

    private constructor(
      readonly place: WithLogin<Place>,
      readonly login: string,
      readonly pull: Api.Schemas["pull-request"],
      /** The commit that the page showed, or "" if the page didn't name it. */
      readonly viewedCommit: string,
      public pending: PendingReview | null,
    ) {}

    static async load(
      { login = "", ...context }: ReviewContext,
      viewed: string,
    ): Promise<PullReview> {
      const place = { ...context.place, login };
      const api = Messages.apiClient(place).with({ owner: place.owner, repo: place.repo });
      const [{ data: pull }, pending] = await Promise.all([
        api.request("GET /repos/{owner}/{repo}/pulls/{pull_number}", {
          pull_number: place.pr ?? 0,
        }),
        Messages.send("review.pending", { place }),
      ]);
      // An address may abbreviate the commit, and a review needs all of it.
      if (viewed && viewed.length < pull.head.sha.length) {
        const route = "GET /repos/{owner}/{repo}/commits/{ref}";
        const { data } = await api.request(route, { ref: viewed }, { format: "sha" });
        return new PullReview(place, login, pull, String(data).trim(), pending);
      }
      return new PullReview(place, login, pull, viewed, pending);
    }

    /** The commit to review. A pending review stays at the commit where it was started. */
    get commit(): string {
      return this.pending?.commit || this.viewedCommit || this.pull.head.sha;
    }

    /** The reason, if the user can only comment. */
    get restriction(): string | undefined {
      // `user` is null if the author's account was deleted.
      if (this.pull.user?.login.toLowerCase() === this.login.toLowerCase()) {
        return "This is your own pull request, so you can only comment.";
      }
      const state = this.pull.merged ? "merged" : "closed";
      return this.pull.state === "closed"
        ? `This pull request is ${state}, so you can only comment.`
        : undefined;
    }

    problemWith(verdict: ReviewEvent, text: string): string | undefined {
      const length = [...text].length;
      if (length > PullReview.MAX_CHARACTERS) {
        const [has, limit] = [length, PullReview.MAX_CHARACTERS].map((n) => n.toLocaleString("en"));
        return `The text has ${has} characters, and GitHub allows ${limit}. Shorten it.`;
      }
      if (text.trim() || verdict === "APPROVE" || this.pending?.comments) {
        return undefined;
      }
      return verdict === "COMMENT" ? "Write a comment first." : "Say what should change first.";
    }

    /** Returns false, and sends nothing, if the pending review has changed. */
    async submit(verdict: ReviewEvent, text: string): Promise<boolean> {
      const { place, commit, pending } = this;
      const outcome = await Messages.send("review.submit", {
        place,
        commit,
        verdict,
        text,
        pending,
      });
      if (!outcome.isSent) {
        this.pending = outcome.pending;
      }
      return outcome.isSent;
    }
  }
}
