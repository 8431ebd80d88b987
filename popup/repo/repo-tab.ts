/** The Repo tab: the facts of the popup's repository, at once from last time, then afresh. */
namespace Gangway.RepoTab {
  const FRESH_FOR_MS = 5 * 60_000;
  /** Each letter of a typed `owner/repo` names another repository. */
  const TYPING_PAUSE_MS = 400;

  type Stored = Messages.Table["facts.stored"]["reply"];

  function show(panel: HTMLElement, signal: AbortSignal): void {
    let shownKey: string | undefined;
    let subject = new AbortController();
    Subject.watch(({ place }) => {
      const key = place ? Places.key(place) : "";
      const pause = shownKey === undefined ? 0 : TYPING_PAUSE_MS;
      if (key === shownKey) {
        return;
      }
      shownKey = key;
      subject.abort();
      subject = new AbortController();
      Dom.fill(panel, place ? Views.loading("Loading the repository's facts") : noRepository());
      if (place) {
        const stop = AbortSignal.any([signal, subject.signal]);
        setTimeout(() => load(panel, Places.repository(place), stop), pause);
      }
    }, signal);
  }

  function noRepository(): HTMLElement {
    const find = () => {
      Tabs.select("open");
      Subject.input.focus();
    };
    const text = "Paste a repository's address to see its stars, releases and checks.";
    return Views.blank("repo", text, Views.button("Find a repository", find, "gw-small"));
  }

  async function load(panel: HTMLElement, place: Place, signal: AbortSignal): Promise<void> {
    let stored: Stored = null;
    const refresh = async (): Promise<void> => {
      try {
        const facts = await Messages.send("facts.read", place, signal);
        stored = { facts, readAt: Date.now() };
        paint(panel, stored, facts.gap, refresh);
      } catch (error) {
        if (!signal.aborted) {
          paint(panel, stored, ApiError.factsOf(error), refresh);
        }
      }
    };
    stored = await Messages.send("facts.stored", place, signal).catch(() => null);
    if (stored) {
      paint(panel, stored, undefined, refresh);
    }
    if (!stored || stored.facts.gap || Date.now() - stored.readAt > FRESH_FOR_MS) {
      await refresh();
    }
  }

  function paint(
    panel: HTMLElement,
    stored: Stored,
    failure: Api.FailureFacts | undefined,
    refresh: () => void,
  ): void {
    const hadFocus = panel.contains(document.activeElement);
    const content = Dom.el(
      "div",
      { class: "facts stack" },
      failure && Views.failure(failure, refresh),
      ...(stored ? [...FactsView.render(stored.facts), footer(stored, refresh)] : []),
    );
    Dom.fill(panel, content);
    if (hadFocus) {
      [...content.querySelectorAll("button")].at(-1)?.focus();
    }
  }

  function footer({ facts, readAt }: NonNullable<Stored>, refresh: () => void): HTMLElement {
    const updated = Dom.el("p", { class: "grow" }, `Updated ${Ages.describe(readAt)}`);
    const button = Views.iconButton("sync", "Refresh", () => {
      updated.textContent = "Updating…";
      refresh();
    });
    const offer =
      facts.isAnonymous &&
      Dom.el(
        "div",
        { class: "row" },
        Dom.el("p", { class: "grow" }, "An account adds the last commit, release and checks."),
        Views.accountsButton("Sign in"),
      );
    const freshness = Dom.el("div", { class: "row" }, updated, button);
    return Dom.el("div", { class: "gw-muted small" }, offer, freshness);
  }

  Tabs.add("repo", show);
}
