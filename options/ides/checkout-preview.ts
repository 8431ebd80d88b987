/** Shows what each editor that is on would be sent, for the pattern as it is being typed. */
namespace Gangway.CheckoutPreview {
  const SAMPLE: Place = {
    ...Hosts.GITHUB,
    owner: "acme",
    repo: "widgets",
    kind: "blob",
    ref: "main",
    path: "src/app.ts",
    line: 42,
  };

  export function render(input: HTMLInputElement, signal: AbortSignal): HTMLElement {
    const list = Dom.el("ul", { class: "box", "aria-label": "Preview" });
    const heading = Dom.el(
      "p",
      { class: "gw-muted small" },
      "In acme/widgets, line 42 of src/app.ts then opens as:",
    );
    const element = Dom.el("div", { class: "stack" }, heading, list);
    function show(): void {
      const settings = {
        ...LiveSettings.current(),
        checkoutPattern: input.value,
        checkoutScope: "",
        checkouts: {},
      };
      const checkout = !CheckoutPattern.problem(input.value) && Checkouts.of(SAMPLE, settings);
      const editors = IdeOptions.enabledTargets(settings).filter((target) => target.checkout);
      element.hidden = !checkout || editors.length === 0;
      Dom.fill(list, ...editors.map((target) => checkout && row(target, checkout, settings)));
    }
    input.addEventListener("input", show);
    LiveSettings.watch(signal, show);
    return element;
  }

  function row(
    target: Target,
    { kind }: Checkouts.Checkout,
    settings: Settings.Values,
  ): HTMLElement {
    const link = target.checkout?.[kind] && Links.build(target, SAMPLE, settings);
    const title = `${target.name}: ${link ? link.opens : "has no link to such a folder"}`;
    const address = link && Dom.el("code", { class: "gw-muted" }, link.url);
    return Dom.el(
      "li",
      { class: "row" },
      IdeIcon.of(target),
      Dom.el("div", { class: "grow" }, Dom.el("p", {}, title), address),
    );
  }
}
