import assert from "node:assert/strict";
import { test } from "node:test";
import { Gangway, settingsWith } from "../support/library.mjs";

const { Settings, SettingsFile } = Gangway;
const SETTINGS = settingsWith({
  defaultIde: "mine",
  customIdes: { mine: { name: "编辑器 é", template: "my://{repo}" } },
  hosts: { "git.corp.example:8443": { provider: "gitlab" } },
});
const TEXT = SettingsFile.write(SETTINGS);
const fileWith = (settings) => JSON.stringify({ format: "gangway-settings", version: 1, settings });

const SAVED_AS = {
  "UTF-8": Buffer.from(TEXT),
  "UTF-8 with a byte-order mark": Buffer.from(`\ufeff${TEXT}`),
  CRLF: Buffer.from(TEXT.replaceAll("\n", "\r\n")),
  "UTF-16LE": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
  "UTF-16LE without a mark": Buffer.from(TEXT, "utf16le"),
  "UTF-16BE without a mark": Buffer.from(TEXT, "utf16le").swap16(),
};

for (const [form, bytes] of Object.entries(SAVED_AS)) {
  test(`a file saved as ${form} reads the same`, () => {
    assert.deepEqual(Settings.fromStored(SettingsFile.read(bytes).entries), SETTINGS);
  });
}

const BAD = [
  ["", /empty/],
  [TEXT.slice(0, 50), /isn't valid JSON/],
  ["[]", /isn't a Gangway settings file/],
  [TEXT.replace('"version": 1', '"version": 99'), /version 99/],
  [Buffer.from(fileWith({ defaultIde: "é" }), "latin1"), /neither UTF-8 nor UTF-16/],
  [" ".repeat(1_000_001), /over 1 MB/],
  [fileWith({ openIn: "sideways" }), /value of openIn/],
  [fileWith({ customIdes: { a: { name: 1 } } }), /customIdes "a"/],
  [fileWith({ customIdes: { a: { name: "A", template: "javascript:x" } } }), /"A": javascript:/],
  [fileWith({ customIdes: { vscode: { name: "A", template: "a://b" } } }), /built-in/],
  [fileWith({ hosts: { "*.example/x": { provider: "github" } } }), /isn't a host name/],
  [fileWith({ hosts: { "github.com": { provider: "gitlab" } } }), /built in/],
];

for (const [content, cause] of BAD) {
  test(`a bad file is refused with ${cause}`, () =>
    assert.throws(() => SettingsFile.read(Buffer.from(content)), cause));
}

test("an import lists the settings that this version doesn't know", () => {
  const { entries, unknown } = SettingsFile.read(
    Buffer.from(fileWith({ smartSort: true, later: 1 })),
  );
  assert.deepEqual({ entries, unknown }, { entries: { smartSort: true }, unknown: ["later"] });
});

test("a damaged stored value gets its default, and the others are kept", () => {
  const values = Settings.fromStored({ openIn: 7, smartSort: true, "customIdes:a": null });
  assert.deepEqual(values, settingsWith({ smartSort: true }));
});
