/** Controls that show one setting each, and save it as it changes. */
namespace Gangway.Controls {
  type NameOf<T> = {
    [N in SettingsWriter.SingleName]: Settings.Values[N] extends T ? N : never;
  }[SettingsWriter.SingleName];

  interface Labels {
    label: string;
    note?: string;
  }

  function save(name: SettingsWriter.SingleName, value: unknown): Promise<boolean> {
    return LiveSettings.save(() => SettingsWriter.set({ [name]: value }));
  }

  export function checkbox(input: HTMLInputElement, { label, note }: Labels): HTMLElement {
    const field = note ? Views.field(label, input, note) : Views.field(label, input);
    field.className = "toggle";
    field.prepend(input);
    return field;
  }

  export function toggle(signal: AbortSignal, name: NameOf<boolean>, labels: Labels): HTMLElement {
    const input = Dom.el("input", { type: "checkbox", onchange: () => save(name, input.checked) });
    LiveSettings.watch(signal, (settings) => {
      input.checked = settings[name];
    });
    return checkbox(input, labels);
  }

  export function select<Name extends NameOf<string | number>>(
    signal: AbortSignal,
    name: Name,
    { label, note }: Labels,
    choicesFor: (settings: Settings.Values) => [value: Settings.Values[Name], label: string][],
  ): HTMLElement {
    let choices: ReturnType<typeof choicesFor> = [];
    const onchange = () => save(name, choices[control.selectedIndex]?.[0]);
    const control = Dom.el("select", { class: "gw-input", onchange });
    LiveSettings.watch(signal, (settings) => {
      choices = choicesFor(settings);
      const options = choices.map(([value, text]) =>
        Dom.el("option", { value: String(value), selected: value === settings[name] }, text),
      );
      Dom.fill(control, ...options);
    });
    return Views.field(label, control, ...(note ? [note] : []));
  }

  /**
   * If `validate` returns a problem, it is shown, and the text stays in the box without being
   * saved.
   */
  export function text(
    signal: AbortSignal,
    name: NameOf<string>,
    { label, note, placeholder }: Labels & { placeholder?: string },
    validate: (text: string) => string | null,
  ): HTMLElement {
    const problem = Dom.el("p", { class: "problem", role: "alert" });
    const input = Dom.el("input", { class: "gw-input mono", placeholder, spellcheck: "false" });
    let stored: string | undefined;
    input.addEventListener("change", () => {
      problem.textContent = validate(input.value);
      input.ariaInvalid = String(Boolean(problem.textContent));
      if (!problem.textContent) {
        save(name, input.value.trim());
      }
    });
    LiveSettings.watch(signal, (settings) => {
      if (settings[name] !== stored) {
        stored = settings[name];
        input.value = stored;
      }
    });
    const field = Views.field(label, input, ...(note ? [note] : []));
    input.after(problem);
    return field;
  }
}
