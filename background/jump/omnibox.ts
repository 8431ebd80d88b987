/** The finder in the address bar, after the keyword. */
namespace Gangway.Omnibox {
  type Suggest = (suggestions: chrome.omnibox.SuggestResult[]) => void;

  const HINT = "Find a repository";

  const source: Jump.Source = {
    snapshot: () => JumpSource.snapshot(),
    refresh: () => JumpSource.refresh(),
    search: GitHubSearch.run,
  };
  let active: { session: JumpSession; loading: Promise<void> } | undefined;
  let suggest: Suggest | undefined;

  /** The worker may have stopped since the last key, so any event can begin a session. */
  async function sessionFor(text: string): Promise<JumpSession> {
    if (!active) {
      const session: JumpSession = new JumpSession(source, () => show(session));
      active = { session, loading: session.load() };
    }
    const { session, loading } = active;
    session.setText(text, true);
    await loading;
    return session;
  }

  function resultsOf(session: JumpSession): Jump.Result[] {
    return session.groups().flatMap(({ results }) => results);
  }

  /** The first result is the browser's default line, which Enter takes. */
  function show(session: JumpSession): void {
    if (session !== active?.session || !suggest) {
      return;
    }
    const [first, ...others] = resultsOf(session);
    const description = first ? describe(first) : literal(session.status || HINT);
    chrome.omnibox.setDefaultSuggestion({ description });
    suggest(others.map((result) => ({ content: result.url ?? "", description: describe(result) })));
  }

  function describe({ title, detail, note }: Jump.Result): string {
    return literal([title, detail, note].filter(Boolean).join(" · "));
  }

  /** Chromium reads a description as XML, and Firefox as plain text. */
  function literal(text: string): string {
    const printable = text.toWellFormed().replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
    return location.protocol === "moz-extension:"
      ? printable
      : printable.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  }

  /** Whatever is under way belongs to the session that ends, not to the next. */
  function end(): void {
    active?.session.setText("", false);
    active = undefined;
    suggest = undefined;
  }

  /** `text` is what was typed, or the address of the suggestion that was picked. */
  async function enter(text: string, disposition: string): Promise<void> {
    suggest = undefined;
    const session = await sessionFor(text);
    const [first] = resultsOf(session);
    const url = JumpQuery.pageAt(text, Hosts.added(session.settings)) ?? first?.url;
    end();
    if (url && disposition === "newBackgroundTab") {
      await chrome.tabs.create({ url, active: false });
    } else if (url) {
      await JumpSource.go(url, disposition !== "currentTab");
    }
  }

  chrome.omnibox.onInputStarted.addListener(end);
  chrome.omnibox.onInputCancelled.addListener(end);
  chrome.omnibox.onInputEntered.addListener((text, disposition) =>
    enter(text, disposition).catch((error) => OwnPages.explain("", ApiError.infoOf(error).message)),
  );
  chrome.omnibox.onInputChanged.addListener((text, answer) => {
    suggest = answer;
    sessionFor(text).then(show);
  });
}
