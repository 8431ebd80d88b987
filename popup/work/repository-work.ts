/** One repository's open pull requests and issues, and the way to a new issue. */
namespace Gangway.RepositoryWork {
  export function view(scope: FeedScope.Scope): HTMLElement {
    const { repository, account, settled, signal } = scope;
    const { pulls } = Providers.of(repository).labels;
    const source = new WorkSource(
      account,
      `work ${Places.key(repository)}`,
      (stop, more) => Messages.send("work.inRepository", { repository, more }, stop),
      signal,
    );
    const lists = new WorkLists(
      {
        specs: [
          { id: "pullRequests", label: pulls, whenEmpty: `No open ${pulls.toLowerCase()}.` },
          { id: "issues", label: "Issues", whenEmpty: "No open issues." },
        ],
        sources: [source],
        namesRepositories: false,
        action: () =>
          Providers.of(repository).abilities.newIssues &&
          source.feed.value?.takesIssues !== false &&
          newIssueButton(),
      },
      signal,
    );
    const outcome = Views.resultArea();
    const element = Dom.el("div", { class: "feed-view" }, outcome, lists.element);

    function newIssueButton(): HTMLElement {
      const button = Views.button("New issue", openForm, "gw-small primary");
      button.dataset.key = "new-issue";
      return button;
    }

    async function openForm(): Promise<void> {
      try {
        const form = await IssueForm.create(scope, closeForm);
        Dom.fill(element, Dom.el("div", { class: "feed-scroller" }, form));
        form.querySelector("input")?.focus();
      } catch (error) {
        Dom.fill(outcome, Views.failure(ApiError.infoOf(error), openForm));
      }
    }

    function closeForm(created?: HTMLElement): void {
      Dom.fill(outcome, created);
      Dom.fill(element, outcome, lists.element);
      (created?.querySelector("a") ?? Repaint.keyed(element, "new-issue"))?.focus();
      if (created) {
        lists.choose("issues");
        source.feed.refresh();
      }
    }

    source.feed.start(settled);
    return element;
  }
}
