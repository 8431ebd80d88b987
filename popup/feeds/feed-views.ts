/** The parts that the lists of the Work and Actions tabs are made of. */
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
    /** Each line's parts. */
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

  /** Why the feed is stale or incomplete, each reason once. */
  export function problems(
    feed: Feed<unknown>,
    gaps: Api.ErrorInfo[] = [],
    whose?: string,
  ): HTMLElement[] {
    const reasons = feed.failure
      ? [feed.failure]
      : gaps.map((gap) => ({ ...gap, message: `Some details are missing. ${gap.message}` }));
    return [...new Map(reasons.map((one) => [one.message, one])).values()].map((facts) => {
      return Views.failure(whose ? Failures.naming(whose, facts) : facts, () => feed.refresh());
    });
  }

  export function list(label: string, rows: Row[]): HTMLElement {
    const attributes = { class: "feed-list", "aria-label": label };
    return Dom.el("ul", attributes, ...rows.map(rowOf));
  }

  /** Holds lists, between whose rows the up and down arrows move. */
  export function scroller(): HTMLElement {
    const element = Dom.el("div", { class: "feed-scroller" });
    element.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const rows = [...element.querySelectorAll("li")];
      const at = rows.findIndex((row) => row.matches(":focus-within"));
      if (step && at >= 0) {
        event.preventDefault();
        rows[at + step]?.querySelector<HTMLElement>("a[href]")?.focus();
      }
    });
    return element;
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

  /** A form's outcome and buttons, which stay in view however long it is. */
  export function formEnd(result: HTMLElement, ...buttons: HTMLElement[]): HTMLElement {
    const row = Views.row(...buttons);
    return Dom.el("div", { class: "stack feed-form-end" }, result, row);
  }

  /** Stands beside the controls that write. */
  export function actingAs({ login }: AccountSummary): HTMLElement {
    return Dom.el(
      "span",
      { class: "feed-login gw-muted small" },
      "as ",
      Dom.el("strong", {}, login),
    );
  }

  /** Stops a form's work, and points at the control that is at fault. */
  export function refuse(control: HTMLElement, message: string): never {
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
