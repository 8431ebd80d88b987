/**
 * Shows quick jump's results for a text box, in the popup and in the frame in a page.
 *
 * The box and the list follow the ARIA combobox pattern: the focus stays in the box, and the keys
 * act on the selected result. A footer shows that result's actions as buttons.
 */
namespace Gangway {
  type Action = JumpActions.Action;

  const SCOPE_LABELS: [Jump.Scope, string][] = [
    ["repositories", "Repositories"],
    ["issues", "Issues"],
    ["pulls", "Pull requests"],
    ["code", "Code"],
  ];

  const WORKER_SOURCE: Jump.Source = {
    snapshot: () => Messages.send("jump.snapshot", undefined),
    refresh: () => Messages.send("jump.refresh", { all: false }),
    search: (request, signal) => Messages.send("jump.search", request, signal),
  };

  export class JumpView {
    readonly element: HTMLElement;
    readonly model: JumpModel;
    private readonly list: ResultList;
    private readonly scopes = scopeButtons((scope) => this.setScope(scope));
    private readonly status = Dom.el("p", { class: "jump-status", role: "status" });
    private readonly problems = Dom.el("div", { class: "jump-problems" });
    private loading: Promise<void> | undefined;
    private shownFailure: Api.ErrorInfo | undefined;
    private isTyped = false;

    constructor(
      private readonly input: HTMLInputElement,
      surface: JumpActions.Surface,
      commands?: Jump.CommandList,
    ) {
      this.model = new JumpModel(WORKER_SOURCE, () => this.render(), commands);
      this.list = new ResultList(this.model, surface, (work) => this.attempt(work));
      const scopes = { class: "jump-scopes", role: "group", "aria-label": "Search in" };
      this.element = Dom.el(
        "div",
        { class: "jump" },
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

    /** Starts loading, and handles the text box's keys until `signal` aborts. */
    attach(signal?: AbortSignal): void {
      this.loading ??= this.load();
      const onKey = (event: KeyboardEvent) => this.handleKey(event);
      this.input.addEventListener("keydown", onKey, { signal, capture: true });
      this.list.listbox.element.addEventListener("keydown", onKey, { signal, capture: true });
      this.list.listbox.controlFrom(this.input, signal);
    }

    setText(text: string): void {
      this.model.setText(text, this.isTyped);
      this.list.forgetSelection();
      this.render();
    }

    private load(): Promise<void> {
      return this.attempt(() => this.model.load());
    }

    handleKey(event: KeyboardEvent): void {
      if (event.key === "Enter" && !event.isComposing && !this.model.isLoaded) {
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
      const { query, search, listFailures } = this.model;
      for (const button of this.scopes) {
        button.ariaPressed = String(button.value === query.scope);
      }
      this.list.render();
      const failure = search.outcomes.find((outcome) => outcome.failure)?.failure;
      const [listFailure] = failure ? [] : listFailures;
      const aboutLists = listFailure && `Your repositories weren't updated. ${listFailure.message}`;
      this.status.textContent = this.model.status || (aboutLists ?? "");
      this.showFailure(failure, () => {
        search.retry();
        this.render();
        this.input.focus();
      });
    }

    /** Draws only a new failure, because a screen reader announces an alert each time it is drawn. */
    private showFailure(failure: Api.ErrorInfo | undefined, retry?: () => void): void {
      if (failure !== this.shownFailure) {
        this.shownFailure = failure;
        Dom.fill(this.problems, failure && Views.failure(failure, retry));
      }
    }
  }

  /** The list of results, and the actions for the selected one. */
  class ResultList {
    readonly listbox = new Listbox("Results");
    readonly footer = Dom.el("div", {
      class: "jump-footer",
      role: "group",
      "aria-label": "Selected result",
    });
    private results = new Map<HTMLElement, Jump.Result>();
    private actions: Action[] = [];
    private optionWithActions: HTMLElement | undefined;

    constructor(
      private readonly model: JumpModel,
      private readonly surface: JumpActions.Surface,
      /** Runs an action, and shows its error if it fails. */
      private readonly attempt: (work: () => Promise<unknown>) => void,
    ) {
      // The listbox sets the attribute on every move of the pointer, changed or not.
      const observer = new MutationObserver(() => {
        if (this.selected()?.[0] !== this.optionWithActions) {
          this.showActions();
        }
      });
      observer.observe(this.listbox.element, { attributeFilter: ["aria-activedescendant"] });
      // Keep the focus in the text box.
      this.listbox.element.addEventListener("mousedown", (event) => event.preventDefault());
    }

    /** If the user has moved the selection, it stays on that result when more results arrive. */
    render(): void {
      const before = this.selected();
      const wasMoved = before && before[0] !== this.results.keys().next().value;
      this.results = new Map();
      const groups = this.model.groups().map(({ label, results }) => {
        const options = results.map((result) => this.option(result));
        return Listbox.group(label, options);
      });
      this.listbox.show(groups);
      const same =
        wasMoved && [...this.results].find(([, result]) => isSameResult(result, before[1]));
      if (same) {
        this.listbox.activate(same[0]);
      }
    }

    forgetSelection(): void {
      this.results.clear();
    }

    handleKey(event: KeyboardEvent): void {
      const [, result] = this.selected() ?? [];
      if (!result || event.isComposing) {
        return;
      }
      const chord = Shortcuts.fromEvent(event);
      const found = [...this.actions, this.defaultAction(result, true)].find(
        (one) => one.chord === chord,
      );
      if (found || event.key === "Enter") {
        event.preventDefault();
        event.stopImmediatePropagation();
      }
      if (found && !event.repeat) {
        this.attempt(found.run);
      }
    }

    private selected(): [HTMLElement, Jump.Result] | undefined {
      return [...this.results].find(([option]) => option.ariaSelected === "true");
    }

    private option(result: Jump.Result): HTMLElement {
      const option = resultRow(result, this.model.query.words);
      const choose = ({ button, ctrlKey, metaKey }: MouseEvent) => {
        if (button <= 1) {
          this.attempt(this.defaultAction(result, button === 1 || ctrlKey || metaKey).run);
        }
      };
      option.addEventListener("click", choose);
      option.addEventListener("auxclick", choose);
      this.results.set(option, result);
      return option;
    }

    private defaultAction(result: Jump.Result, inNewTab = false): Action {
      const label = (result.command && "Run") || (result.ide ? "Open" : "Visit");
      return {
        label,
        shortLabel: label,
        icon: result.icon,
        chord: inNewTab ? JumpActions.withMainModifier("Enter") : "Enter",
        run: () => JumpActions.choose(result, this.surface, inNewTab),
      };
    }

    private showActions(): void {
      const [option, result] = this.selected() ?? [];
      const others = result ? JumpActions.of(result, this.model.settings, this.surface) : [];
      const labels = () => this.actions.map(({ label }) => label).join();
      const before = labels();
      this.optionWithActions = option;
      this.actions = result ? [this.defaultAction(result), ...others] : [];
      this.listbox.element.querySelector(".jump-icons")?.remove();
      option?.append(rowIcons(others, ({ run }) => this.attempt(run)));
      // Most keys don't change the footer, and its layout is slow, so redraw it only if needed.
      if (labels() !== before) {
        this.drawFooter();
      }
    }

    private drawFooter(): void {
      const focused = [...this.footer.children].indexOf(document.activeElement as Element);
      const buttons = this.actions.map((action, index) =>
        footerButton(action, () => this.attempt(async () => this.actions[index]?.run())),
      );
      Dom.fill(this.footer, ...buttons);
      buttons[focused]?.focus();
    }
  }

  function isSameResult(a: Jump.Result, b: Jump.Result): boolean {
    return a.url === b.url && a.command === b.command && a.ide?.targetId === b.ide?.targetId;
  }

  function scopeButtons(onChoose: (scope: Jump.Scope) => void): HTMLButtonElement[] {
    return SCOPE_LABELS.map(([scope, label]) => {
      const button = Views.button(label, () => onChoose(scope), "gw-small quiet");
      button.value = scope;
      return button;
    });
  }

  function resultRow(result: Jump.Result, words: string): HTMLElement {
    const { icon, title, hasFixedTitle, detail, note } = result;
    const titleParts = hasFixedTitle ? [title] : highlightMatch(title, words);
    return Dom.el(
      "div",
      { role: "option" },
      Dom.icon(icon),
      Dom.el("span", { class: "gw-name" }, ...titleParts),
      Dom.el("span", { class: "jump-detail" }, detail),
      note && Dom.el("span", { class: "jump-note" }, note),
    );
  }

  /** For the mouse only. ARIA allows no buttons inside an option, so those are in the footer. */
  function rowIcons(actions: Action[], run: (action: Action) => void): HTMLElement {
    const icons = actions.map((action) => {
      const onclick = (event: Event) => {
        event.stopPropagation();
        run(action);
      };
      return Dom.el("span", { title: action.label, onclick }, Dom.icon(action.icon));
    });
    return Dom.el("span", { class: "jump-icons", "aria-hidden": "true" }, ...icons);
  }

  function footerButton(action: Action, onclick: () => void): HTMLElement {
    const button = Views.button(action.shortLabel, onclick, "gw-small quiet");
    const keys = action.chord
      .replace("Meta+", "⌘")
      .replace("Ctrl+", "Ctrl ")
      .replace("Alt+", Shortcuts.isMac() ? "⌥" : "Alt ")
      .replace("Shift+", "⇧")
      .replace("Enter", "↵")
      .replace("ArrowRight", "→");
    button.prepend(Dom.el("kbd", { "aria-hidden": "true", "data-keys": keys }));
    button.title = action.label;
    button.ariaLabel = action.label;
    button.ariaKeyShortcuts = action.chord.replace("Ctrl", "Control");
    return button;
  }

  function highlightMatch(title: string, words: string): Dom.Child[] {
    const match = fuzzysort.single(words, title);
    return match?.highlight((letters) => Dom.el("mark", {}, letters)) ?? [title];
  }
}
