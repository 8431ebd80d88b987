namespace Gangway {
  /** One user's review of a pull request at one commit. */
  export class PullReview {
    /** GitHub's limit for the text of a comment. */
    static readonly MAX_CHARACTERS = 65_536;

    private constructor(
      readonly place: WithLogin<Place>,
      readonly login: string,
      readonly pull: Api.Schemas["pull-request"],
      /** Empty where the page couldn't tell. */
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

    /** A pending review stays with the commit at which it was begun. */
    get commit(): string {
      return this.pending?.commit || this.viewedCommit || this.pull.head.sha;
    }

    /** Why only a comment is possible, if so. */
    get restriction(): string | undefined {
      // A deleted account comes as null.
      if (this.pull.user?.login.toLowerCase() === this.login.toLowerCase()) {
        return "This is your own pull request, so you can only comment.";
      }
      const state = this.pull.merged ? "merged" : "closed";
      return this.pull.state === "closed"
        ? `This pull request is ${state}, so you can only comment.`
        : undefined;
    }

    problemWith(verdict: Verdict, text: string): string | undefined {
      const length = [...text].length;
      if (length > PullReview.MAX_CHARACTERS) {
        const [has, most] = [length, PullReview.MAX_CHARACTERS].map((n) => n.toLocaleString("en"));
        return `The text has ${has} characters, and GitHub takes ${most}. Shorten it.`;
      }
      if (text.trim() || verdict === "APPROVE" || this.pending?.comments) {
        return undefined;
      }
      return verdict === "COMMENT" ? "Write a comment first." : "Say what should change first.";
    }

    /** Gives false, and sends nothing, if the pending review has changed. */
    async submit(verdict: Verdict, text: string): Promise<boolean> {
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
