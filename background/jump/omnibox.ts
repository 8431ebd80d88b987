/** Quick jump in the browser's address bar, after the extension's keyword. */
namespace Gangway.Omnibox {
  type Suggest = (suggestions: chrome.omnibox.SuggestResult[]) => void;

  const HINT = "Find a repository";
  /** The keyword is in the manifest, so it stays when the feature is off. */
  const OFF_HINT = "Quick jump is off. Press Enter to open Settings.";

  const source: Jump.Source = {
    snapshot: () => JumpService.snapshot(),
    refresh: () => JumpService.refresh(),
    search: JumpService.search,
  };
  let active: { model: JumpModel; loading: Promise<void> } | undefined;
  let suggest: Suggest | undefined;

  /** The worker may have stopped since the last key, so any event may have to create the model. */
  async function modelFor(text: string): Promise<JumpModel> {
    if (!active) {
      const model: JumpModel = new JumpModel(source, () => show(model));
      active = { model, loading: model.load() };
    }
    const { model, loading } = active;
    model.setText(text, true);
    await loading;
    return model;
  }

  function resultsOf(model: JumpModel): Jump.Result[] {
    return model.groups().flatMap(({ results }) => results);
  }

  /** The first result becomes the default suggestion, which Enter opens. */
  function show(model: JumpModel): void {
    if (model !== active?.model || !suggest) {
      return;
    }
    const [first, ...others] = resultsOf(model);
    const description = first ? describe(first) : escapeDescription(model.status || HINT);
    chrome.omnibox.setDefaultSuggestion({ description });
    suggest(others.map((result) => ({ content: result.url ?? "", description: describe(result) })));
  }

  function describe({ title, detail, note }: Jump.Result): string {
    return escapeDescription([title, detail, note].filter(Boolean).join(" · "));
  }

  /**
   * Chromium reads a description as XML, and Firefox as plain text.
   * https://developer.chrome.com/extensions/omnibox
   */
  function escapeDescription(text: string): string {
    const printable = text.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
    return location.protocol === "moz-extension:"
      ? printable
      : printable.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  }

  /** Cancels running searches, so that their results don't appear the next time. */
  function reset(): void {
    active?.model.setText("", false);
    active = undefined;
    suggest = undefined;
  }

  /** `text` is what was typed, or the address of the suggestion that was picked. */
  async function enter(text: string, disposition: string): Promise<void> {
    suggest = undefined;
    if (!(await Settings.load()).featureQuickJump) {
      return chrome.runtime.openOptionsPage();
    }
    const model = await modelFor(text);
    const [first] = resultsOf(model);
    const url = JumpQuery.pageAt(text, Hosts.added(model.settings)) ?? first?.url;
    reset();
    if (url && disposition === "newBackgroundTab") {
      await chrome.tabs.create({ url, active: false });
    } else if (url) {
      await JumpService.go(url, disposition !== "currentTab");
    }
  }

  chrome.omnibox.onInputStarted.addListener(reset);
  chrome.omnibox.onInputCancelled.addListener(reset);
  chrome.omnibox.onInputEntered.addListener((text, disposition) =>
    enter(text, disposition).catch((error) => OwnPages.explain("", ApiError.infoOf(error).message)),
  );
  chrome.omnibox.onInputChanged.addListener(async (text, answer) => {
    suggest = answer;
    if ((await Settings.load()).featureQuickJump) {
      show(await modelFor(text));
    } else {
      chrome.omnibox.setDefaultSuggestion({ description: OFF_HINT });
    }
  });
}
