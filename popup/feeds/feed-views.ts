/** The elements that the lists and forms of the Work and Actions tabs are built from. */
namespace Gangway.FeedViews {
  export interface Choice<Id> {
    id: Id;
    label: string;
    count?: number;
  }

  export interface Row {
    key: string;
    mark: Marks.Mark;
    title: string;
    url: string | undefined;
    /** The lines below the title, each as a list of parts. */
    lines: Dom.Child[][];
    action?: Dom.Child;
  }

  export function choices<Id extends string>(
    label: string,
    style: "segments" | "pills",
    all: Choice<Id>[],
    chosen: Id,
    choose: (id: Id) => void,
  ): HTMLElement {
    const buttons = all.map(({ id, label, count }) =>
      Dom.el(
        "button",
        {
          type: "button",
          "aria-pressed": String(id === chosen),
          "data-key": id,
          onclick: () => choose(id),
        },
        label,
        count !== undefined && " ",
        count !== undefined && Dom.el("span", { class: "counter" }, count.toLocaleString("en")),
      ),
    );
    return Dom.el(
      "div",
      { class: `feed-${style}`, role: "group", "aria-label": label },
      ...buttons,
    );
  }

  export function refreshButton(feeds: () => Feed<unknown>[]): HTMLElement {
    const isLoading = feeds().some((feed) => feed.isLoading);
    const button = Views.iconButton("sync", "Refresh", () => {
      for (const feed of feeds().filter((one) => !one.isLoading)) {
        feed.refresh();
      }
    });
    button.classList.add("feed-refresh");
    button.dataset.key = "refresh";
    button.ariaBusy = String(isLoading);
    return button;
  }

  /**
   * Notices that say why the feed is out of date or incomplete, without duplicates. Being offline is
   * left to `OfflineLine`, which covers all of a view's feeds at once.
   */
  export function problems(
    feed: Feed<unknown>,
    partialErrors: Api.ErrorInfo[] = [],
    accountName?: string,
  ): HTMLElement[] {
    if (OfflineLine.covers(feed.failure)) {
      return [];
    }
    const reasons = feed.failure
      ? [feed.failure]
      : partialErrors.map((error) => ({
          ...error,
          message: `Some details are missing. ${error.message}`,
        }));
    return [...new Map(reasons.map((one) => [one.message, one])).values()].map((info) => {
      return Views.failure(accountName ? Failures.naming(accountName, info) : info, () =>
        feed.refresh(),
      );
    });
  }

  export function list(label: string, rows: Row[]): HTMLElement {
    const attributes = { class: "feed-list", "aria-label": label };
    return Dom.el("ul", attributes, ...rows.map(rowOf));
  }

  /** A scrolling container for lists. */
  export function scroller(): HTMLElement {
    return Dom.el("div", { class: "feed-scroller" });
  }

  export function badge({ icon, tone, label }: Marks.Mark): HTMLElement {
    return Dom.el("span", { class: "feed-badge", "data-tone": tone }, Dom.icon(icon), label);
  }

  export function age(time: string): HTMLElement {
    return Dom.el("time", { datetime: time }, Format.age(time));
  }

  export function branch(name: string): HTMLElement {
    return Dom.el("span", { class: "feed-branch", title: name }, name);
  }

  /** A form's result and buttons. They stay visible while a long form scrolls. */
  export function formFooter(result: HTMLElement, ...buttons: HTMLElement[]): HTMLElement {
    const row = Views.row(...buttons);
    return Dom.el("div", { class: "stack feed-form-end" }, result, row);
  }

  /** Shown next to controls that change something, to say which account they use. */
  export function accountLabel({ login }: AccountSummary): HTMLElement {
    return Dom.el(
      "span",
      { class: "feed-login gw-muted small" },
      "as ",
      Dom.el("strong", {}, login),
    );
  }

  /** Marks and focuses the invalid field, and throws to stop the form's submission. */
  export function rejectField(control: HTMLElement, message: string): never {
    control.ariaInvalid = "true";
    control.addEventListener("input", () => control.removeAttribute("aria-invalid"), {
      once: true,
    });
    control.focus();
    throw Failures.invalid(message);
  }

  function rowOf({
    key,
    mark: { icon, tone, label },
    title,
    url,
    lines,
    action,
  }: Row): HTMLElement {
    const link = Views.link(url, title);
    link.dataset.key = key;
    const details = lines
      .map((parts) => parts.filter(Boolean).map((part) => Dom.el("span", {}, part, " ")))
      .filter((parts) => parts.length > 0)
      .map((parts) => Dom.el("p", {}, ...parts));
    return Dom.el(
      "li",
      {},
      Dom.el(
        "span",
        { role: "img", "aria-label": label, title: label, "data-tone": tone },
        Dom.icon(icon),
      ),
      Dom.el("div", { class: "grow" }, link, ...details),
      action,
    );
  }
}
