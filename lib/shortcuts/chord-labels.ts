/** Shows a chord as the keyboard in front of the user is marked. */
namespace Gangway.ChordLabels {
  const MAC_NAMES: Record<string, string> = { Ctrl: "Control", Alt: "Option", Meta: "Command" };

  export function keysOf(chord: string): string[] {
    // The last key may be `+` itself.
    const keys = chord.split(/\+(?!$)/);
    return keys.map((key) => (Chords.isMac() && MAC_NAMES[key]) || key.replace(/^Arrow/, ""));
  }

  export function text(chord: string): string {
    return keysOf(chord).join("+");
  }

  export function element(chord: string): HTMLElement {
    const keys = keysOf(chord).flatMap((key) => [" ", Dom.el("kbd", {}, key)]);
    return Dom.el("span", { class: "chord" }, ...keys.slice(1));
  }
}
