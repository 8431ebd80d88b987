/** The New issue form. Every change goes to the worker, which keeps the draft. */
namespace Gangway.IssueForm {
  const MAX_TITLE_LENGTH = 256;
  const MAX_BODY_LENGTH = 65_536;

  /** `close` gets the notice to show if an issue was created. */
  export async function create(scope: FeedScope.Scope, close: (created?: HTMLElement) => void) {
    const { repository } = scope;
    const { incognito: isPrivate } = await chrome.windows.getCurrent();
    const kept = await Messages.send("issues.draft", { ...repository, isPrivate });
    let draft = kept ?? { id: crypto.randomUUID(), title: "", body: "", labels: [] };
    const title = Dom.el("input", { class: "gw-input", autocomplete: "off", value: draft.title });
    const body = Dom.el("textarea", { class: "gw-input", rows: 4 }, draft.body);
    const result = Views.resultArea();

    function change(changes: Partial<Work.Draft>): void {
      draft = { ...draft, ...changes };
      Messages.send("issues.saveDraft", { repository, draft, isPrivate }).catch((error) => {
        const { message } = ApiError.infoOf(error);
        Dom.fill(result, Views.notice("warning", `The draft can't be kept: ${message}`));
      });
    }

    function discard(): void {
      change({ title: "", body: "", labels: [] });
      close();
    }

    async function send(): Promise<undefined> {
      const tidy = { ...draft, title: draft.title.trim() };
      assertFits(title, "title", MAX_TITLE_LENGTH);
      assertFits(body, "description", MAX_BODY_LENGTH);
      if (!tidy.title) {
        FeedViews.refuse(title, "Give the issue a title.");
      }
      title.readOnly = body.readOnly = true;
      try {
        const issue = await Messages.send("issues.create", { repository, draft: tidy });
        close(createdNotice(issue, tidy));
      } finally {
        title.readOnly = body.readOnly = false;
      }
    }

    for (const box of [title, body]) {
      box.addEventListener("input", () => {
        change({ id: crypto.randomUUID(), title: title.value, body: body.value });
      });
    }
    const submit = Views.asyncButton("Create issue", "primary", result, send);
    const onkeydown = (event: KeyboardEvent) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        submit.click();
      }
    };
    return Dom.el(
      "form",
      { class: "stack", "aria-label": "New issue", onkeydown },
      Dom.el("h2", {}, `New issue in ${Places.project(repository)}`),
      Views.field("Title", title),
      Views.field("Description", body),
      LabelPicker.create(scope, draft.labels, (labels) => change({ labels })),
      FeedViews.formEnd(
        result,
        submit,
        Views.button("Keep as draft", () => close()),
        Views.button("Discard", discard, "quiet danger"),
        FeedViews.actingAs(scope.account),
      ),
    );
  }

  function assertFits(box: HTMLInputElement | HTMLTextAreaElement, name: string, limit: number) {
    const { length } = [...box.value.trim()];
    if (length > limit) {
      const [has, takes] = [length, limit].map((count) => count.toLocaleString("en"));
      FeedViews.refuse(
        box,
        `The ${name} has ${has} characters, and GitHub takes ${takes}. Shorten it.`,
      );
    }
  }

  /** GitHub drops labels without a word when the author may not set them. */
  function createdNotice({ number, url, labels }: Work.CreatedIssue, draft: Work.Draft) {
    const dropped = draft.labels.filter((name) => !labels.includes(name));
    const link = Views.link(url, `issue #${number}`);
    const caveat = ` GitHub left out ${dropped.join(", ")}: labels need write access.`;
    return dropped.length > 0
      ? Views.notice("warning", "Created ", link, ".", caveat)
      : Views.notice("success", "Created ", link, ".");
  }
}
