/**
 * The New issue form. The popup closes whenever it loses the focus, so every change is sent to the
 * worker, which saves it as a draft.
 */
namespace Gangway.IssueForm {
  const MAX_TITLE_LENGTH = 256;
  const MAX_BODY_LENGTH = 65_536;
  const MAX_LABELS_WITHOUT_FILTER = 12;

  /** `close` gets the notice to show if an issue was created. */
  export async function create(scope: FeedScope.Scope, close: (created?: HTMLElement) => void) {
    const { repository } = scope;
    const isPrivate = await Incognito.isPrivateWindow();
    const saved = await Messages.send("issues.draft", { ...repository, isPrivate });
    let draft = saved ?? { id: crypto.randomUUID(), title: "", body: "", labels: [] };
    const title = Dom.el("input", { class: "gw-input", autocomplete: "off", value: draft.title });
    const body = Dom.el("textarea", { class: "gw-input", rows: 4 }, draft.body);
    const result = Views.resultArea();

    function change(changes: Partial<Work.Draft>): void {
      draft = { ...draft, ...changes };
      Messages.send("issues.saveDraft", { repository, draft, isPrivate }).catch((error) => {
        const { message } = ApiError.infoOf(error);
        Dom.fill(result, Views.notice("warning", `The draft could not be saved: ${message}`));
      });
    }

    function discard(): void {
      change({ title: "", body: "", labels: [] });
      close();
    }

    async function send(): Promise<undefined> {
      const trimmed = { ...draft, title: draft.title.trim() };
      assertFits(title, "title", MAX_TITLE_LENGTH);
      assertFits(body, "description", MAX_BODY_LENGTH);
      if (!trimmed.title) {
        FeedViews.rejectField(title, "Give the issue a title.");
      }
      title.readOnly = body.readOnly = true;
      try {
        const request = { repository, draft: trimmed, isPrivate };
        const issue = await Messages.send("issues.create", request);
        close(createdNotice(issue, trimmed));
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
      labelPicker(scope, draft.labels, (labels) => change({ labels })),
      FeedViews.formFooter(
        result,
        submit,
        Views.button("Keep as draft", () => close()),
        Views.button("Discard", discard, "quiet danger"),
        FeedViews.accountLabel(scope.account),
      ),
    );
  }

  function assertFits(box: HTMLInputElement | HTMLTextAreaElement, name: string, limit: number) {
    const { length } = [...box.value.trim()];
    if (length > limit) {
      const [has, allowed] = [length, limit].map((count) => count.toLocaleString("en"));
      FeedViews.rejectField(
        box,
        `The ${name} has ${has} characters, and GitHub allows ${allowed}. Shorten it.`,
      );
    }
  }

  /**
   * GitHub silently drops the labels if the author has no write access. See "Create an issue" in
   * https://github.com/github/rest-api-description
   */
  function createdNotice({ number, url, labels }: Work.CreatedIssue, draft: Work.Draft) {
    const dropped = draft.labels.filter((name) => !labels.includes(name));
    const link = Views.link(url, `issue #${number}`);
    const caveat = ` GitHub left out ${dropped.join(", ")}, because you need write access to set labels.`;
    return dropped.length > 0
      ? Views.notice("warning", "Created ", link, ".", caveat)
      : Views.notice("success", "Created ", link, ".");
  }

  /** The repository's labels as checkboxes. The form still works if they don't load. */
  function labelPicker(
    { repository, account, signal }: FeedScope.Scope,
    initial: string[],
    onChange: (labels: string[]) => void,
  ): HTMLElement {
    const chosen = new Set(initial);
    const read = (readSignal: AbortSignal) =>
      Messages.send("issues.labels", repository, readSignal);
    const feed = new Feed({ account, id: `labels ${Places.key(repository)}`, read }, signal);
    const choices = Dom.el("div", { class: "label-choices" });
    const status = Dom.el("div", { class: "result" });
    const filter = Dom.el("input", {
      type: "search",
      class: "gw-input gw-small",
      placeholder: "Filter labels",
      "aria-label": "Filter labels",
      hidden: true,
      oninput: render,
      // Enter would send the issue.
      onkeydown: (event) => event.key === "Enter" && event.preventDefault(),
    });

    function labelCheckbox({ name, color }: Work.Label): HTMLElement {
      const box = Dom.el("input", { type: "checkbox", "data-key": name });
      box.checked = chosen.has(name);
      box.addEventListener("change", () => {
        chosen[box.checked ? "add" : "delete"](name);
        onChange([...chosen]);
      });
      const dot = Dom.el("span", { class: "label-colour" });
      dot.style.backgroundColor = `#${color}`;
      return Dom.el("label", {}, box, dot, name);
    }

    function render(): void {
      const offered = feed.value?.maySet ? feed.value.labels : [];
      const unlisted = [...chosen].filter((name) => !offered.some((label) => label.name === name));
      const wanted = filter.value.trim().toLowerCase();
      const shown = [...unlisted.map((name) => ({ name, color: "" })), ...offered].filter(
        ({ name }) => name.toLowerCase().includes(wanted),
      );
      filter.hidden = offered.length <= MAX_LABELS_WITHOUT_FILTER;
      Repaint.into(choices, ...shown.map(labelCheckbox));
      const note = shown.length === 0 && !feed.failure && noLabelsText(feed.value);
      Repaint.into(
        status,
        ...FeedViews.problems(feed),
        note && Dom.el("p", { class: "gw-muted small" }, note),
      );
    }

    feed.onChange(render);
    feed.start();
    return Dom.el(
      "fieldset",
      { class: "label-picker field" },
      Dom.el("legend", {}, "Labels"),
      filter,
      choices,
      status,
    );
  }

  function noLabelsText(known: Messages.Table["issues.labels"]["reply"] | undefined): string {
    if (!known) {
      return "Loading labels…";
    }
    if (!known.maySet) {
      return "Only people with write access can set labels here.";
    }
    return known.labels.length > 0 ? "No label matches." : "This repository has no labels.";
  }
}
