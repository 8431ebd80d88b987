/**
 * The tour's question "Which IDEs do you use?". The ticked IDEs become the user's list,
 * and the first one becomes the default. Each change is saved at once.
 */
namespace Gangway.EditorChoice {
  const ASKED = Catalog.TARGETS.filter(
    ({ category, retired, onByDefault, inClone }) =>
      !retired && (["local", "browser"].includes(category) || onByDefault || inClone),
  );
  const chosen = new Map<string, Target>();
  const defaultPicker = Dom.el("select", {
    class: "gw-input",
    onchange: () => Toast.attempt(save),
  });
  const productPicker = Dom.el("select", { class: "gw-input", onchange: update });
  const productField = Views.field("Which JetBrains product?", productPicker);
  let onChange = () => {};

  /** The chosen editors that can open a file in one of the user's clones. */
  export function desktopEditors(): Target[] {
    return chosenTargets().filter((target) => target.inClone);
  }

  function chosenTargets(): Target[] {
    return [...chosen.values()].map((target) =>
      IdeOptions.withProduct(target, productPicker.value),
    );
  }

  export async function show(listener: () => void): Promise<void> {
    const settings = await Settings.load();
    restoreAnswer(settings);
    onChange = listener;
    const desktopFirst = ASKED.toSorted(
      (a, b) => Number(b.category === "local") - Number(a.category === "local"),
    );
    const boxes = Dom.el(
      "div",
      { class: "editors", role: "group", "aria-label": "IDEs" },
      ...desktopFirst.map(checkbox),
    );
    for (const [value, { name }] of Object.entries(DesktopTargets.JETBRAINS_PRODUCTS)) {
      productPicker.append(
        Dom.el("option", { value, selected: value === settings.jetBrainsProduct }, name),
      );
    }
    drawPickers(settings.defaultIde);
    const pickers = Views.row(productField, Views.field("Default IDE", defaultPicker));
    document.querySelector("#editor-choice")?.append(boxes, pickers);
  }

  /** On a second computer the answer has been synced already, and one tick must not erase it. */
  function restoreAnswer(settings: Settings.Values): void {
    const isAnswered = settings.defaultIde || ASKED.some(({ id }) => id in settings.ideSwitches);
    for (const target of isAnswered ? IdeOptions.enabledTargets(settings) : []) {
      if (isAsked(target.id) || target.id === settings.defaultIde) {
        chosen.set(target.id, target);
      }
    }
  }

  function isAsked(id: string): boolean {
    return ASKED.some((target) => target.id === id);
  }

  function checkbox(target: Target): HTMLElement {
    const input = Dom.el("input", { type: "checkbox", checked: chosen.has(target.id) });
    input.addEventListener("change", () => {
      if (input.checked) {
        chosen.set(target.id, target);
      } else {
        chosen.delete(target.id);
      }
      update();
    });
    const name = Dom.el("span", { class: "gw-name" }, target.name);
    return Dom.el("label", {}, input, IdeIcon.of(target), name);
  }

  function update(): void {
    drawPickers(defaultPicker.value);
    onChange();
    Toast.attempt(save);
  }

  function drawPickers(defaultId: string): void {
    const options = chosenTargets().map(({ id, name }) =>
      Dom.el("option", { value: id, selected: id === defaultId }, name),
    );
    defaultPicker.disabled = chosen.size === 0;
    const prompt = defaultPicker.disabled && Dom.el("option", { value: "" }, "None ticked yet");
    Dom.fill(defaultPicker, prompt, ...options);
    productField.hidden = !chosen.has("jetbrains");
  }

  /** With nothing ticked, the usual list is back. Targets that we didn't ask about stay as they are. */
  function save(): Promise<void> {
    return navigator.locks.request("editor choice", async () => {
      const { ideSwitches } = await Settings.load();
      const others = Object.entries(ideSwitches).filter(([id]) => !isAsked(id));
      const answers = chosen.size > 0 ? ASKED.map(({ id }) => [id, chosen.has(id)]) : [];
      await SettingsWriter.set({
        ideSwitches: Object.fromEntries([...others, ...answers]),
        defaultIde: defaultPicker.value,
        ...(chosen.has("jetbrains") && { jetBrainsProduct: productPicker.value }),
      });
    });
  }
}
