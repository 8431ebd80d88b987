import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Gangway, SEEDED } from "../support/library.mjs";

const { DownloadModes, Submodules, TextDecoding, TextDocument, TextRules } = Gangway;
const place = { provider: "github", host: "github.com", owner: "acme", repo: "shop", kind: "repo" };

/** The headings outside fences and the fences' contents, by CommonMark's rules. */
function readMarkdown(text) {
  const found = { headings: [], blocks: [] };
  let open;
  for (const line of text.split(/\r\n|\r|\n/)) {
    const [, fence, rest] = /^ {0,3}(`{3,}|~{3,})(.*)$/.exec(line) ?? [];
    if (open && fence?.startsWith(open.fence) && !rest.trim()) {
      found.blocks.push(open.lines.join("\n"));
      open = undefined;
    } else if (open) {
      open.lines.push(line);
    } else if (fence) {
      open = { fence, lines: [] };
    } else if (line.startsWith("#")) {
      found.headings.push(line);
    }
  }
  return found;
}

test("no content or name closes a fence or begins a heading", () => {
  const pieces = ["`", "```", "````", "~~~", "\n", " ", "# x", "a", "\n```\n", ".js"];
  const awkward = fc
    .array(fc.constantFrom(...pieces), { maxLength: 12 })
    .map((all) => all.join(""));
  const files = fc.array(fc.tuple(awkward, awkward), { minLength: 1, maxLength: 4 });
  const property = fc.property(files, awkward, (pairs, title) => {
    const items = pairs.map(([name, text], index) => {
      const content = TextDecoding.contentOf(text);
      return { kind: "file", path: `${index}${name}`, content, isIncluded: true };
    });
    const changes = { title, description: `${title}.` };
    const read = readMarkdown(
      TextDocument.compose({ place, commit: "c", root: "", changes }, items),
    );
    assert.equal(read.headings.length, 4 + items.length);
    assert.equal(read.blocks[0], changes.description);
    assert.deepEqual(
      read.blocks.slice(2),
      pairs.map(([, text]) => text.replace(/\n$/, "")),
    );
  });
  fc.assert(property, SEEDED);
});

test("text with a byte order mark reads the same in UTF-8 and in either UTF-16", () => {
  const text = fc.string({ unit: "grapheme" }).filter((one) => !/^\ufeff|\0/.test(one));
  const property = fc.property(text, (plain) => {
    const wide = Buffer.from(`\ufeff${plain}`, "utf16le");
    for (const bytes of [Buffer.from(`\ufeff${plain}`), wide, Buffer.from(wide).swap16()]) {
      assert.equal(TextDecoding.decode(new Uint8Array(bytes)).content.text, plain);
    }
  });
  fc.assert(property, SEEDED);
});

test("what isn't text is named, and loses no byte", () => {
  const decode = (bytes) => TextDecoding.decode(new Uint8Array(bytes));
  assert.equal(decode(Buffer.from("No mark\r\n", "utf16le")).content.text, "No mark\r\n");
  for (const [bytes, reason] of [
    [[0x81, 0x20, 0x8d, 0x20], "Encoded in neither UTF-8 nor UTF-16"],
    [[0xff, 0xfe, 0, 0, 0x61, 0, 0, 0], "Encoded in UTF-32"],
    [[1, 0, 2, 0, 3, 0], "Binary"],
  ]) {
    const decoded = decode(bytes);
    assert.equal(decoded.reason, reason);
    assert.deepEqual([...Buffer.from(decoded.content.text, "base64")], bytes);
  }
});

test("another encoding is named as the file declares it, or as it reads best", () => {
  const reasonOf = (bytes) => TextDecoding.decode(new Uint8Array(bytes)).reason;
  for (const [hex, name] of [
    // 設定ファイルを読み込みます。
    ["2f2f2090dd92e8837483408343838b82f093c782dd8d9e82dd82dc82b781420a", "Shift_JIS"],
    // 設定ファイルを読み込みます。
    ["2f2f20c0dfc4eaa5d5a5a1a5a4a5eba4f2c6c9a4dfb9fea4dfa4dea4b9a1a30a", "EUC-JP"],
    // 설정 파일을 읽습니다
    ["2f2f20bcb3c1a420c6c4c0cfc0bb20c0d0bdc0b4cfb4d90a", "EUC-KR"],
    // 读取配置文件，然后启动。
    ["2f2f20b6c1c8a1c5e4d6c3cec4bcfea3acc8bbbaf3c6f4b6afa1a30a", "GBK"],
    // 讀取設定檔案，然後啟動。
    ["2f2f20c5aaa8fab35da977c0c9aed7a141b54dabe1b1d2b0caa1430a", "Big5"],
    // Читает файл настроек
    ["2f2f20d7e8f2e0e5f220f4e0e9eb20ede0f1f2f0eee5ea0a", "Windows-1251"],
    // Größe: 5 €, naïve café
    ["4772f6df653a203520802c206e61ef766520636166e90a", "Windows-1252"],
  ]) {
    assert.equal(reasonOf(Buffer.from(hex, "hex")), `Probably encoded in ${name}`);
  }
  for (const [head, reason] of [
    ['<?xml version="1.0" encoding="ISO-8859-2"?>', "Encoded in ISO-8859-2"],
    ["# -*- coding: koi8-r -*-", "Encoded in koi8-r"],
    ['<meta charset="utf-8">', "Probably encoded in Windows-1252"],
    ["charset = whatever", "Probably encoded in Windows-1252"],
  ]) {
    assert.equal(reasonOf(Buffer.from(`${head}\ncafé au lait\n`, "latin1")), reason);
  }
});

test("a file is left out by its name only if the name is unambiguous", () => {
  const expected = {
    "Likely a secret": [".env", "app/.env.production", "keys/id_ed25519", "TLS.PEM"],
    "Lock file": ["package-lock.json", "a/Cargo.lock", "go.sum"],
    "Generated or minified": ["a.min.css", "a.js.map", "api.pb.go", "web/node_modules/a/b.js"],
    undefined: ["environment.ts", "id_rsa.pub", "keys.ts", "lock.go", "admin.js", "a.svg", "bin/a"],
  };
  for (const [reason, paths] of Object.entries(expected)) {
    for (const path of paths) {
      assert.equal(String(TextRules.byListing(path)), reason, path);
    }
  }
});

test("a private key is a secret in any file, and a mention of one isn't", () => {
  const reasonFor = (text) => TextRules.byContent("a.json", TextDecoding.contentOf(text));
  const header = "-----BEGIN PRIVATE KEY-----";
  assert.equal(reasonFor(`{"key": "${header}\\n${"MIIE".repeat(16)}"}`), "Likely a secret");
  assert.equal(reasonFor(`Keys begin with ${header}.`), undefined);
  assert.equal(reasonFor("// Code generated by stringer. DO NOT EDIT.\n"), "Generated or minified");
});

test("a comparison's base is read, and a folder called compare is not a comparison", () => {
  for (const [address, expected] of [
    [
      "https://github.com/acme/shop/compare/release/1.x...hubot:topic?expand=1",
      ["release/1.x", false],
    ],
    [" <github.com/acme/shop/compare/v1.0%2B1..v2> ", ["v1.0+1", true]],
    ["https://github.com/acme/shop/compare/topic", [undefined, false]],
    ["https://github.com/acme/compare/compare/a...b", ["a", false]],
    ["https://gitlab.com/a/compare/c/-/compare?from=x&to=y&straight=true", ["x", true]],
    ["https://github.com/acme/shop/tree/main/compare/a...b", undefined],
    ["https://gitlab.com/group/sub/compare", undefined],
  ]) {
    const read = DownloadModes.readComparison(address, []);
    assert.deepEqual(read && [read.base, read.isStraight], expected, address);
  }
});

test(".gitmodules is read with its quotes, comments and line ends", () => {
  const text =
    '[submodule "a"]\r\n\tPath = "a #1"\r\n\turl = ../a.git ; ours\r\n[submodule "b"]\npath=b\nurl=x';
  assert.equal(Submodules.setting(text, "a #1", "url"), "../a.git");
  assert.equal(Submodules.setting(text, "b", "url"), "x");
  assert.equal(Submodules.setting(text, "b", "update"), undefined);
});
