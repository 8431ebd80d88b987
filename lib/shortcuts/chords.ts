/** A chord is a key with its modifiers, spelled `Ctrl+Alt+Shift+Meta+J` on every system. */
namespace Gangway.Chords {
  export const isMac = () => navigator.platform.startsWith("Mac");

  /** Gives "" for a key that is part of typing a character. */
  export function of(event: KeyboardEvent): string {
    // macOS reports Option as AltGr too.
    if (event.isComposing || (event.getModifierState("AltGraph") && !isMac())) {
      return "";
    }
    const { ctrlKey, altKey, shiftKey, metaKey } = event;
    const held = [ctrlKey && "Ctrl", altKey && "Alt", shiftKey && "Shift", metaKey && "Meta"];
    return [...held.filter(Boolean), keyName(event)].join("+");
  }

  /**
   * Option+J types ∆ and a Russian layout types о. `keyCode` alone still names the layout's Latin
   * letter then; `code` is the key's place on a US keyboard, which is wrong on Dvorak or AZERTY.
   */
  function keyName({ key, keyCode, code }: KeyboardEvent): string {
    if (/^[a-z]$/i.test(key)) {
      return key.toUpperCase();
    }
    const latin = String.fromCharCode(keyCode);
    if (/[A-Z\d]/.test(latin)) {
      return latin;
    }
    return /^(?!Dead|Process)[!-~]+$/.test(key) ? key : code.replace(/^Key/, "");
  }
}
