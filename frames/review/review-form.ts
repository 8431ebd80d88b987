namespace Gangway {
  const VERDICTS: Record<Verdict, { label: string; note: string; confirm: string; done: string }> =
    {
      COMMENT: {
        label: "Comment",
        note: "Give feedback without a verdict.",
        confirm: "Confirm comment",
        done: "Commented on",
      },
      APPROVE: {
        label: "Approve",
        note: "Agree to merge these changes.",
        confirm: "Confirm approval",
        done: "Approved",
      },
      REQUEST_CHANGES: {
        label: "Request changes",
        note: "Ask for changes before merging.",
        confirm: "Confirm request for changes",
        done: "Requested changes to",
      },
    };
  /** After these, the host may have taken the review all the same. */
  const UNANSWERED: Api.FailureKind[] = ["offline", "timeout", "server", "not-json"];

  export class ReviewForm {
    private verdict: Verdict = "COMMENT";
    private readonly result = Dom.el("div", { class: "outcome" });
    private readonly confirm = Views.button("", (event) => this.submit(event), "primary");
    private readonly text = Dom.el("textarea", {
      class: "gw-input",
      "aria-label": "Review comment",
      placeholder: "Leave a comment. Markdown is supported.",
      oninput: () => this.saveDraft(),
    });

    constructor(private readonly review: PullReview) {}

    show(draft: string): void {
      const { pull, restriction } = this.review;
      Framed.show(
        `Review #${pull.number}: ${pull.title}`,
        [
          this.commitWarning(),
          this.text,
          this.choices(restriction ? ["COMMENT"] : ["COMMENT", "APPROVE", "REQUEST_CHANGES"]),
          restriction && Dom.el("p", { class: "gw-muted small" }, restriction),
          this.result,
        ],
        [this.summary(), Views.button("Cancel", () => Framed.close()), this.confirm],
      );
      this.choose("COMMENT");
      this.text.value = draft;
      this.text.focus();
      addEventListener("keydown", (event) => {
        if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
          event.preventDefault();
          this.submit(event);
        }
      });
    }

    private commitWarning(): Dom.Child {
      const { viewedCommit, commit, pull } = this.review;
      const [viewed, latest] = [commit, pull.head.sha].map((sha) => sha.slice(0, 7));
      if (!viewedCommit) {
        const text = `This page doesn't say which commit it shows, so the review is for the latest, ${latest}. Reload the page to be sure that you have seen it.`;
        return Views.notice("warning", text);
      }
      const text = `The review is for ${viewed}, which this page showed. The pull request has moved on to ${latest}.`;
      return commit !== pull.head.sha && Views.notice("warning", text);
    }

    private summary(): HTMLElement {
      const { commit, login } = this.review;
      return Dom.el(
        "p",
        { class: "summary gw-muted small" },
        "Commit ",
        Dom.el("code", { title: commit }, commit.slice(0, 7)),
        ", as ",
        Dom.el("strong", {}, login),
      );
    }

    private choices(verdicts: Verdict[]): HTMLElement {
      const rows = verdicts.map((verdict) => {
        const { label, note } = VERDICTS[verdict];
        const radio = Dom.el("input", {
          type: "radio",
          name: "verdict",
          checked: verdict === this.verdict,
          onchange: () => this.choose(verdict),
        });
        const field = Views.field(label, radio, note);
        field.className = "verdict";
        field.prepend(radio);
        return field;
      });
      return Dom.el(
        "div",
        { class: "verdicts", role: "radiogroup", "aria-label": "Verdict" },
        ...rows,
      );
    }

    private choose(verdict: Verdict): void {
      this.verdict = verdict;
      this.confirm.textContent = VERDICTS[verdict].confirm;
    }

    private async submit(event: Event): Promise<void> {
      if (!event.isTrusted || this.confirm.ariaDisabled) {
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
        await review.submit(verdict, this.text.value);
        Framed.close(`${VERDICTS[verdict].done} #${review.pull.number}`);
      } catch (error) {
        this.setBusy(false);
        this.reportFailure(ApiError.factsOf(error));
      }
    }

    private setBusy(isBusy: boolean): void {
      // Not `disabled`, which would take the focus away.
      this.confirm.ariaDisabled = isBusy ? "true" : null;
      this.text.readOnly = isBusy;
      Dom.fill(this.result, isBusy && Views.notice("info", "Sending the review…"));
    }

    private reportFailure(facts: Api.FailureFacts): void {
      const nextStep = UNANSWERED.includes(facts.kind)
        ? "The review may have arrived: look at the pull request before you confirm again."
        : facts.nextStep;
      this.report(Views.failure({ ...facts, nextStep: `${nextStep} Your text is kept.` }));
    }

    private report(notice: HTMLElement): void {
      Dom.fill(this.result, notice);
      notice.scrollIntoView({ block: "nearest" });
    }

    /** The text is still in the box if this fails. */
    private saveDraft(): void {
      const draft = { place: this.review.place, text: this.text.value };
      Messages.send("review.saveDraft", draft).catch(ApiError.ignore);
    }
  }
}
