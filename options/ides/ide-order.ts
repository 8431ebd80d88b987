/** Lists every target by category, so that the user can turn it on or off and reorder it. */
namespace Gangway.IdeOrder {
  export function render(signal: AbortSignal): HTMLElement {
    const categories = Dom.el("div", { class: "stack" });
    Reorder.enable(categories, moveCategory);
    LiveSettings.watch(signal, (settings) => {
      const boxes = [...groupsOf(settings)].map(([name, targets]) => box(name, targets, settings));
      Repaint.into(categories, ...boxes);
    });
    return Dom.el("div", { class: "stack" }, categories, retiredList());
  }

  /** They stay findable, so that a user who looks for one learns why it is gone. */
  function retiredList(): HTMLElement {
    const rows = Catalog.TARGETS.filter(({ retired }) => retired).map(({ name, retired }) =>
      Dom.el("li", {}, Dom.el("strong", { "data-searchable": true }, name), `: ${retired}`),
    );
    const summary = Dom.el("summary", {}, "IDEs that no longer work");
    return Dom.el("details", { class: "gw-muted" }, summary, Dom.el("ul", {}, ...rows));
  }

  function groupsOf(settings: Settings.Values): Map<Target["category"], Target[]> {
    const working = IdeOptions.allTargets(settings).filter(({ retired }) => !retired);
    return Map.groupBy(working, ({ category }) => category);
  }

  function moveCategory(name: string, other: string): void {
    LiveSettings.save((settings) => {
      const groups = [...groupsOf(settings)];
      const find = (wanted: string) => groups.find(([category]) => category === wanted);
      const targets = Reorder.moved(groups, find(name), find(other)).flatMap(
        (group) => group?.[1] ?? [],
      );
      return SettingsWriter.set({ ideOrder: targets.map(({ id }) => id) });
    });
  }

  function moveTarget(id: string, other: string): void {
    LiveSettings.save((settings) => {
      const ids = IdeOptions.allTargets(settings).map((target) => target.id);
      return SettingsWriter.set({ ideOrder: Reorder.moved(ids, id, other) });
    });
  }

  function box(category: Target["category"], targets: Target[], settings: Settings.Values) {
    const title = Catalog.CATEGORIES[category];
    const rows = Dom.el("ul", {}, ...targets.map((target) => row(target, settings)));
    Reorder.enable(rows, moveTarget);
    return Dom.el(
      "div",
      { class: "ide-category", draggable: "true", "data-id": category },
      Dom.el("div", { class: "ide-row" }, Reorder.handle(title), Dom.el("strong", {}, title)),
      rows,
    );
  }

  function row(target: Target, settings: Settings.Values): HTMLElement {
    const { id } = target;
    const name = id === "jetbrains" ? `JetBrains (${target.name})` : target.name;
    const input = Dom.el("input", {
      type: "checkbox",
      "aria-label": name,
      "data-key": id,
      checked: IdeOptions.isEnabled(target, settings),
      onchange: () => setSwitch(id, input.checked),
    });
    return Dom.el(
      "li",
      { class: "ide-row", draggable: "true", "data-id": id },
      Reorder.handle(name),
      Dom.el("label", {}, input, IdeIcon.of(target), name),
      Dom.el("span", { class: "gw-muted small grow" }, hostsOf(target)),
    );
  }

  function setSwitch(id: string, isOn: boolean): void {
    LiveSettings.save(({ ideSwitches }) =>
      SettingsWriter.set({ ideSwitches: { ...ideSwitches, [id]: isOn } }),
    );
  }

  function hostsOf({ hosts = [] }: Target): string {
    const providers = new Map(Object.entries(Providers.ALL));
    const labelOf = (host: string) =>
      providers.has(host) ? `any ${providers.get(host)?.name}` : host;
    return hosts.map(labelOf).join(", ");
  }
}
