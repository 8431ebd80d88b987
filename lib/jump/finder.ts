namespace Gangway {
  const VIA_WORKER: Jump.Source = {
    snapshot: () => Messages.send("jump.snapshot", undefined),
    refresh: () => Messages.send("jump.refresh", { all: false }),
    search: (request, signal) => Messages.send("jump.search", request, signal),
  };

  /** The results for a text box, in the popup and in the palette. */
  export class Finder {
    readonly element: HTMLElement;
    readonly session: JumpSession;
    private readonly list: FinderList;
    private readonly scopes = FinderParts.scopeButtons((scope) => this.setScope(scope));
    private readonly status = Dom.el("p", { class: "finder-status", role: "status" });
    private readonly problems = Dom.el("div", { class: "finder-problems" });
    private loading: Promise<void> | undefined;
    private shownFailure: Api.ErrorInfo | undefined;
    private isTyped = false;

    constructor(
      private readonly input: HTMLInputElement,
      surface: FinderActions.Surface,
      commands?: Jump.CommandList,
    ) {
      this.session = new JumpSession(VIA_WORKER, () => this.render(), commands);
      this.list = new FinderList(this.session, surface, (work) => this.attempt(work));
      const scopes = { class: "finder-scopes", role: "group", "aria-label": "Search in" };
      this.element = Dom.el(
        "div",
        { class: "finder" },
        Dom.el("div", scopes, ...this.scopes),
        this.list.listbox.element,
        this.status,
        this.problems,
        this.list.footer,
      );
      input.addEventListener("beforeinput", ({ inputType, data }) => {
        const isOneLetter = inputType === "insertText" && data?.length === 1;
        this.isTyped = isOneLetter || inputType.startsWith("delete");
      });
      chrome.storage.sync.onChanged.addListener(() => this.loading && this.load());
    }

    /** Takes the keys of the box, and starts loading. */
    attach(signal?: AbortSignal): void {
      this.loading ??= this.load();
      const onKey = (event: KeyboardEvent) => this.handleKey(event);
      this.input.addEventListener("keydown", onKey, { signal, capture: true });
      this.list.listbox.element.addEventListener("keydown", onKey, { signal, capture: true });
      this.list.listbox.controlFrom(this.input, signal);
    }

    setText(text: string): void {
      this.session.setText(text, this.isTyped);
      this.list.forgetSelection();
      this.render();
    }

    private load(): Promise<void> {
      return this.attempt(() => this.session.load());
    }

    handleKey(event: KeyboardEvent): void {
      if (event.key === "Enter" && !event.isComposing && !this.session.isLoaded) {
        this.loading?.then(() => this.list.handleKey(event));
      } else if (event.key !== "ArrowRight" || this.isCaretAtEnd()) {
        this.list.handleKey(event);
      }
    }

    private isCaretAtEnd(): boolean {
      return this.input.selectionStart === this.input.value.length;
    }

    private setScope(scope: Jump.Scope): void {
      this.input.value = JumpQuery.withScope(this.input.value, scope);
      this.input.dispatchEvent(new Event("input"));
      this.input.focus();
    }

    private async attempt(work: () => Promise<unknown>): Promise<void> {
      try {
        await work();
      } catch (error) {
        this.showFailure(ApiError.infoOf(error));
      }
    }

    private render(): void {
      const { query, search, listFailures } = this.session;
      for (const button of this.scopes) {
        button.ariaPressed = String(button.value === query.scope);
      }
      this.list.render();
      const failure = search.outcomes.find((outcome) => outcome.failure)?.failure;
      const [listFailure] = failure ? [] : listFailures;
      const aboutLists = listFailure && `Your repositories weren't updated. ${listFailure.message}`;
      this.status.textContent = this.session.status || (aboutLists ?? "");
      this.showFailure(failure, () => {
        search.retry();
        this.render();
        this.input.focus();
      });
    }

    /** An alert that is drawn again is read out again. */
    private showFailure(failure: Api.ErrorInfo | undefined, retry?: () => void): void {
      if (failure !== this.shownFailure) {
        this.shownFailure = failure;
        Dom.fill(this.problems, failure && Views.failure(failure, retry));
      }
    }
  }
}
