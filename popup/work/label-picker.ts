/** A repository's labels as checkboxes. The form works without them if they don't load. */
namespace Gangway.LabelPicker {
  const FILTER_ABOVE = 12;

  export function create(
    { repository, account, signal }: FeedScope.Scope,
    initial: string[],
    onChange: (labels: string[]) => void,
  ): HTMLElement {
    const chosen = new Set(initial);
    const read = (stop: AbortSignal) => Messages.send("issues.labels", repository, stop);
    const feed = new Feed({ owner: account, id: `labels ${Places.key(repository)}`, read }, signal);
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

    function choiceOf({ name, color }: Work.Label): HTMLElement {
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
      filter.hidden = offered.length <= FILTER_ABOVE;
      Repaint.into(choices, ...shown.map(choiceOf));
      const note = shown.length === 0 && !feed.failure && whyNone(feed.value);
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

  function whyNone(known: Messages.Table["issues.labels"]["reply"] | undefined): string {
    if (!known) {
      return "Loading labels…";
    }
    if (!known.maySet) {
      return "Only people with write access can set labels here.";
    }
    return known.labels.length > 0 ? "No label matches." : "This repository has no labels.";
  }
}
