/**
 * The review dialog. It loads the pull request, then shows the form for comments and approvals.
 */
namespace Gangway.ReviewDialog {
  const LABELS: Record<ReviewEvent, { label: string; note: string; done: string }> = {
    COMMENT: {
      label: "Comment",
      note: "Give feedback without approving.",
      done: "Commented on",
    },
    APPROVE: {
      label: "Approve",
      note: "Agree to merge these changes.",
      done: "Approved",
    },
    REQUEST_CHANGES: {
      label: "Request changes",
      note: "Ask for changes before merging.",
      done: "Requested changes to",
    },
  };
  const MAY_HAVE_ARRIVED =
    "The review may have arrived. If you submit it again, Gangway checks first, so it won't be posted twice.";

  class ReviewForm {
    private verdict: ReviewEvent = "COMMENT";
    private readonly notices = Dom.el("div", { class: "stack outcome" });
    private readonly summary = Dom.el("p", { class: "summary gw-muted small" });
    private readonly result = Dom.el("div", { class: "outcome" });
    private readonly submitButton = Views.button(
      "Submit review",
      (event) => this.submit(event),
      "primary",
    );
    private readonly text = Dom.el("textarea", {
      class: "gw-input",
      "aria-label": "Review comment",
      placeholder: "Leave a comment. Markdown is supported.",
      oninput: () => this.saveDraft(),
    });

    constructor(
      private readonly review: PullReview,
      private readonly viewer?: string,
    ) {}

    show({ draft, mayHaveArrived }: ReviewContext): void {
      const { pull, restriction } = this.review;
      Framed.show(
        `Review #${pull.number}: ${pull.title}`,
        [
          this.notices,
          this.text,
          this.choices(restriction ? ["COMMENT"] : ["COMMENT", "APPROVE", "REQUEST_CHANGES"]),
          restriction && Dom.el("p", { class: "gw-muted small" }, restriction),
          this.result,
        ],
        [this.summary, Views.button("Cancel", () => Framed.close()), this.submitButton],
      );
      this.showDetails();
      Dom.fill(this.result, mayHaveArrived && Views.notice("warning", MAY_HAVE_ARRIVED));
      this.text.value = draft;
      this.text.focus();
      addEventListener("keydown", (event) => {
        if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
          event.preventDefault();
          this.submit(event);
        }
      });
    }

    private showDetails(): void {
      const { commit, login } = this.review;
      Dom.fill(
        this.notices,
        Views.otherUserWarning("The review", [login], this.viewer),
        this.review.pending ? this.pendingNotice(this.review.pending) : this.commitWarning(),
      );
      Dom.fill(
        this.summary,
        "Commit ",
        Dom.el("code", { title: commit }, commit.slice(0, 7)),
        ", as ",
        Dom.el("strong", {}, login),
      );
    }

    private pendingNotice({ comments, commit }: PendingReview): HTMLElement {
      const { viewedCommit, pull } = this.review;
      const counted = comments === 1 ? "line comment is" : `${comments} line comments are`;
      const text =
        comments > 0
          ? `Your pending review's ${counted} sent too.`
          : "This completes your pending review.";
      const isEarlier = commit && commit !== (viewedCommit || pull.head.sha);
      return isEarlier
        ? Views.notice(
            "warning",
            `${text} You started it at ${commit.slice(0, 7)}, so the review is for that commit.`,
          )
        : Views.notice("info", text);
    }

    private commitWarning(): Dom.Child {
      const { viewedCommit, commit, pull } = this.review;
      const [viewed, latest] = [commit, pull.head.sha].map((sha) => sha.slice(0, 7));
      if (!viewedCommit) {
        const text = `This page doesn't say which commit it shows, so the review is for the latest, ${latest}. Reload the page to be sure that you have seen it.`;
        return Views.notice("warning", text);
      }
      const text = `The review is for ${viewed}, which this page showed. The pull request has a newer commit, ${latest}.`;
      return commit !== pull.head.sha && Views.notice("warning", text);
    }

    private choices(verdicts: ReviewEvent[]): HTMLElement {
      const rows = verdicts.map((verdict) => {
        const { label, note } = LABELS[verdict];
        const radio = Dom.el("input", {
          type: "radio",
          name: "verdict",
          checked: verdict === this.verdict,
          onchange: () => {
            this.verdict = verdict;
          },
        });
        const field = Views.field(label, radio, note);
        field.className = "verdict";
        field.prepend(radio);
        return field;
      });
      return Dom.el(
        "div",
        { class: "verdicts", role: "radiogroup", "aria-label": "Review type" },
        ...rows,
      );
    }

    private async submit(event: Event): Promise<void> {
      if (!event.isTrusted || this.submitButton.ariaDisabled) {
        return;
      }
      const { review, verdict } = this;
      const problem = review.problemWith(verdict, this.text.value);
      this.text.ariaInvalid = String(Boolean(problem));
      if (problem) {
        this.report(Views.notice("error", problem));
        this.text.focus();
        return;
      }
      this.setBusy(true);
      try {
        if (await review.submit(verdict, this.text.value)) {
          Framed.close(`${LABELS[verdict].done} #${review.pull.number}`);
          return;
        }
        this.setBusy(false);
        this.showDetails();
        this.report(
          Views.notice(
            "info",
            "Your pending review has changed, so nothing was sent. Submit it again.",
          ),
        );
      } catch (error) {
        this.setBusy(false);
        this.reportError(ApiError.infoOf(error));
      }
    }

    private setBusy(isBusy: boolean): void {
      // `disabled` would take the focus away.
      this.submitButton.ariaDisabled = isBusy ? "true" : null;
      this.text.readOnly = isBusy;
      Dom.fill(this.result, isBusy && Views.notice("info", "Sending the review…"));
    }

    private reportError(error: Api.ErrorInfo): void {
      const nextStep = error.isOutcomeUnknown ? MAY_HAVE_ARRIVED : error.nextStep;
      this.report(Views.failure({ ...error, nextStep: `${nextStep} Your text is kept.` }));
    }

    private report(notice: HTMLElement): void {
      Dom.fill(this.result, notice);
      notice.scrollIntoView({ block: "nearest" });
    }

    /** An error is ignored, because the text is still in the box. */
    private saveDraft(): void {
      const draft = { place: this.review.place, text: this.text.value };
      Messages.send("review.saveDraft", draft).catch(ApiError.ignore);
    }
  }

  async function load(parameters: Frames.Parameters): Promise<void> {
    const { commit = "", viewer } = parameters;
    const retry = () => load(parameters);
    document.onvisibilitychange = null;
    Framed.show("Review", [Views.loading("Loading the pull request…")]);
    try {
      const context = await Messages.send("review.context", undefined);
      if (context.offer) {
        const text =
          "This is a private window or a container, so Gangway uses an account only if you choose it.";
        const choices = Views.row(Views.accountChoices(context.offer, retry));
        Framed.show("Review", [Views.blank("eye-closed", text, choices)]);
        return;
      }
      if (!context.login) {
        const text = `To review, you need an account on ${context.place.host}.`;
        const blank = Views.blank("code-review", text, Views.accountsButton("Add an account"));
        Framed.show("Review", [blank]);
        // The user adds the account in another tab, so try again on their return.
        document.onvisibilitychange = () => document.hidden || retry();
        return;
      }
      new ReviewForm(await PullReview.load(context, commit), viewer).show(context);
    } catch (error) {
      Framed.show("Review", [Views.failure(ApiError.infoOf(error), retry)]);
    }
  }

  Framed.start(load);
}
