import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway, settingsWith } from "../support/library.mjs";

const { ShortcutConflicts, Shortcuts } = Gangway;

function usePlatform(platform) {
  Object.defineProperty(globalThis, "navigator", { value: { platform }, configurable: true });
}

const around = (isMac, shortcuts = {}) => ({
  isMac,
  settings: settingsWith({ shortcuts }),
  popupChord: "Alt+Shift+G",
});

const PRESSES = [
  ["US", "Linux", "j KeyJ 74 alt", "Alt+J"],
  ["Caps Lock", "Linux", "J KeyJ 74 alt", "Alt+J"],
  ["Option", "MacIntel", "∆ KeyJ 74 alt AltGraph", "Alt+J"],
  ["Option on Dvorak", "MacIntel", "∆ KeyC 74 alt", "Alt+J"],
  ["Option on AZERTY", "MacIntel", "æ KeyQ 65 alt", "Alt+A"],
  ["Option with a dead key", "MacIntel", "Dead KeyN 229 alt", "Alt+N"],
  ["Option+L on German", "MacIntel", "@ KeyL 76 alt", "Alt+L"],
  ["QWERTZ", "Win32", "y KeyZ 89 alt", "Alt+Y"],
  ["Russian", "Win32", "П KeyG 71 ctrl shift", "Ctrl+Shift+G"],
  ["Greek without a key code", "Linux", "ξ KeyJ 0 alt", "Alt+J"],
  ["a digit on AZERTY", "Win32", "& Digit1 49 alt", "Alt+1"],
  ["punctuation", "Linux", "? Slash 191 shift", "Shift+?"],
  ["a function key", "Linux", "F2 F2 113 meta", "Meta+F2"],
  ["the space bar", "Linux", "\u00a0 Space 32 alt", "Alt+Space"],
  ["AltGr on Polish", "Win32", "ł KeyL 76 ctrl alt AltGraph", ""],
];

for (const [name, platform, press, chord] of PRESSES) {
  test(`${name} gives ${chord || "no chord"}`, () => {
    usePlatform(platform);
    const [key, code, keyCode, ...held] = press.split(" ");
    const modifiers = Object.fromEntries(held.map((modifier) => [`${modifier}Key`, true]));
    const getModifierState = (modifier) => held.includes(modifier);
    const event = { key, code, keyCode: Number(keyCode), getModifierState, ...modifiers };
    assert.equal(Shortcuts.fromEvent(event), chord);
  });
}

test("chords are labelled as the keyboard is", () => {
  usePlatform("MacIntel");
  assert.equal(Shortcuts.label("Ctrl+Alt+Meta+ArrowUp"), "Control+Option+Command+Up");
  usePlatform("Win32");
  assert.deepEqual(Shortcuts.keysOf("Alt++"), ["Alt", "+"]);
});

test("no default collides, but for the palette's with Find previous off macOS", () => {
  const found = (isMac) => Shortcuts.IDS.flatMap((id) => ShortcutConflicts.of(id, around(isMac)));
  assert.deepEqual(found(true), []);
  assert.deepEqual(found(false), ["Replaces the browser's shortcut for Find previous."]);
});

test("collisions follow the system's own modifier", () => {
  const about = (chord, isMac) =>
    ShortcutConflicts.of("review", around(isMac, { review: { chord } })).join(" ");
  assert.match(about("Shift+Meta+P", true), /GitHub's own.*a private window/);
  assert.match(about("Ctrl+P", false), /GitLab's own.*Print/);
  assert.match(about("Meta+W", true), /kept by the browser/);
  assert.equal(about("Ctrl+P", true), "");
  assert.equal(about("Alt+F", true), "");
});

test("a double binding from a file or another device is named on both commands", () => {
  const context = around(false, { "copy-link": { chord: "Alt+J" } });
  assert.deepEqual(ShortcutConflicts.of("copy-link", context), ["Also set for “Next file”."]);
  assert.deepEqual(ShortcutConflicts.of("next-file", context), ["Also set for “Copy link”."]);
});

test("the popup's shortcut is read as each browser spells it", () => {
  assert.equal(ShortcutConflicts.fromBrowser("Alt+Shift+G", false), "Alt+Shift+G");
  assert.equal(ShortcutConflicts.fromBrowser("⌥⇧G", true), "Alt+Shift+G");
  assert.equal(ShortcutConflicts.fromBrowser("Command+MacCtrl+G", true), "Ctrl+Meta+G");
  assert.equal(ShortcutConflicts.fromBrowser("", false), "");
});
