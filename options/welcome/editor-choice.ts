/** The tour's question. The answer becomes the list of IDEs, and its first tick the default. */
namespace Gangway.EditorChoice {
  const ASKED = Catalog.TARGETS.filter(
    ({ category, retired, onByDefault, checkout }) =>
      !retired && (["local", "browser"].includes(category) || onByDefault || checkout),
  );
  const chosen = new Set<Target>();
  const picker = Dom.el("select", {
    class: "gw-input",
    onchange: () => Toast.attempt(save),
  });

  function fillPicker(before = picker.value): void {
    const options = [...chosen].map(({ id, name }) =>
      Dom.el("option", { value: id, selected: id === before }, name),
    );
    picker.disabled = chosen.size === 0;
    const prompt = picker.disabled && Dom.el("option", { value: "" }, "None ticked yet");
    Dom.fill(picker, prompt, ...options);
  }

  function box(target: Target): HTMLElement {
    const input = Dom.el("input", { type: "checkbox", checked: chosen.has(target) });
    input.addEventListener("change", () => {
      chosen[input.checked ? "add" : "delete"](target);
      fillPicker();
      Toast.attempt(save);
    });
    return Dom.el(
      "label",
      {},
      input,
      IdeIcon.of(target),
      Dom.el("span", { class: "gw-name" }, target.name),
    );
  }

  /** With nothing ticked, the usual list is back. Targets that weren't asked about stay as they are. */
  function save(): Promise<void> {
    return navigator.locks.request("editor choice", async () => {
      const { ideSwitches } = await Settings.load();
      const others = Object.entries(ideSwitches).filter(
        ([id]) => !ASKED.some((target) => target.id === id),
      );
      const answers = chosen.size > 0 ? ASKED.map((target) => [target.id, chosen.has(target)]) : [];
      await SettingsWriter.set({
        ideSwitches: Object.fromEntries([...others, ...answers]),
        defaultIde: picker.value,
      });
    });
  }

  /** On a second computer the answer has been synced already, and must not be lost to one tick. */
  function recall(settings: Settings.Values): void {
    const isAnswered = settings.defaultIde || ASKED.some(({ id }) => id in settings.ideSwitches);
    for (const target of isAnswered ? IdeOptions.enabledTargets(settings) : []) {
      if (ASKED.includes(target) || target.id === settings.defaultIde) {
        chosen.add(target);
      }
    }
  }

  async function show(): Promise<void> {
    const settings = await Settings.load();
    recall(settings);
    const inOrder = ASKED.toSorted(
      (a, b) => Number(b.category === "local") - Number(a.category === "local"),
    );
    const boxes = Dom.el(
      "div",
      { class: "editors", role: "group", "aria-label": "Editors" },
      ...inOrder.map(box),
    );
    fillPicker(settings.defaultIde);
    document
      .querySelector("#editor-choice")
      ?.append(boxes, Views.field("Open in one click with", picker));
  }

  show();
}
