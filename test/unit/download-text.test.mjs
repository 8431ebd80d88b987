import assert from "node:assert/strict";
import { test } from "node:test";
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { readText } from "../../scripts/lib/root.mjs";
import { noise } from "../support/downloads.mjs";
import { Gangway, SEEDED } from "../support/library.mjs";
import { codeCell, notebook, pictureOutput, randomText } from "../support/texts.mjs";

const {
  DownloadModes,
  Submodules,
  TextContent,
  TextDecoding,
  TextDocument,
  TextRules,
  TextWorker,
} = Gangway;
const place = { provider: "github", host: "github.com", owner: "acme", repo: "shop", kind: "repo" };

// The worker's tasks run in this process, with the libraries that the extension ships.
globalThis.importScripts = (url) => runInThisContext(readText(url.slice(1)));
const count = async (texts) => TextWorker.tasks.countTokens(texts);
const detect = async (samples) => TextWorker.tasks.detectEncodings(samples);
const fromHex = (hex) => new Uint8Array(Buffer.from(hex, "hex"));

function sectionsOf(files, more) {
  const items = files.map(([path, text]) => ({
    kind: "file",
    path,
    content: TextContent.of(text),
  }));
  return TextDocument.sectionsOf({ place, commit: "c", root: "", ...more }, items);
}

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
    const named = pairs.map(([name, text], index) => [`${index}${name}`, text]);
    const changes = { title: TextContent.of(title), description: TextContent.of(`${title}.`) };
    const read = readMarkdown(TextDocument.toMarkdown(sectionsOf(named, changes)));
    assert.equal(read.headings.length, 4 + pairs.length);
    assert.equal(read.blocks[0], `${title}.`);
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
      assert.equal(TextDecoding.decode(new Uint8Array(bytes)).text, plain);
    }
  });
  fc.assert(property, SEEDED);
});

test("Unicode without the usual form is decoded, and binary data is not", () => {
  const decode = (bytes) => TextDecoding.decode(new Uint8Array(bytes));
  assert.deepEqual(decode(Buffer.from("No mark\r\n", "utf16le")), {
    text: "No mark\r\n",
    encoding: "UTF-16LE",
  });
  assert.deepEqual(decode([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), { text: "a", encoding: "UTF-32LE" });
  assert.equal(decode([...Buffer.from("中文".repeat(9)), 0xff]).text, `${"中文".repeat(9)}\ufffd`);
  assert.deepEqual(decode(fromHex("1b2442405f446a1b2842")), {
    text: "設定",
    encoding: "ISO-2022-JP",
  });
  for (const bytes of [[1, 0, 2, 0, 3, 0], noise(3000).filter(Boolean)]) {
    assert.equal(decode(bytes), undefined);
    assert.equal(TextDecoding.mayBeLegacy(new Uint8Array(bytes)), false);
    assert.deepEqual(
      [...Buffer.from(TextContent.ofBinary(new Uint8Array(bytes)).text, "base64")],
      [...bytes],
    );
  }
});

const LEGACY = [
  [
    "Shift_JIS",
    "// 設定ファイルを読み込みます。",
    "2f2f2090dd92e8837483408343838b82f093c782dd8d9e82dd82dc82b78142",
  ],
  [
    "EUC-JP",
    "// 設定ファイルを読み込みます。",
    "2f2f20c0dfc4eaa5d5a5a1a5a4a5eba4f2c6c9a4dfb9fea4dfa4dea4b9a1a3",
  ],
  ["EUC-KR", "// 설정 파일을 읽습니다", "2f2f20bcb3c1a420c6c4c0cfc0bb20c0d0bdc0b4cfb4d9"],
  [
    "GB18030",
    "// 读取配置文件，然后启动。",
    "2f2f20b6c1c8a1c5e4d6c3cec4bcfea3acc8bbbaf3c6f4b6afa1a3",
  ],
  ["Big5", "// 讀取設定檔案，然後啟動。", "2f2f20c5aaa8fab35da977c0c9aed7a141b54dabe1b1d2b0caa143"],
  ["Windows-1251", "// Читает файл настроек", "2f2f20d7e8f2e0e5f220f4e0e9eb20ede0f1f2f0eee5ea"],
  ["KOI8-R", "// Читает файл настроек", "2f2f20fec9d4c1c5d420c6c1cacc20cec1d3d4d2cfc5cb"],
  [
    "Windows-1252",
    "// Größe der Datei, naïve café",
    "2f2f204772f6df65206465722044617465692c206e61ef766520636166e9",
  ],
];

test("an older encoding is detected, alone and in a repository that mixes them", async () => {
  const expected = LEGACY.map(([encoding, text]) => ({ text, encoding }));
  const files = LEGACY.map(([, , hex]) => fromHex(hex));
  for (const [index, bytes] of files.entries()) {
    assert.equal(TextDecoding.decode(bytes), undefined);
    assert.deepEqual(await TextDecoding.decodeLegacy([bytes], detect), [expected[index]]);
  }
  assert.deepEqual(await TextDecoding.decodeLegacy(files, detect), expected);
});

test("a file with two Chinese characters follows its GBK neighbours, and a German one doesn't", async () => {
  const [, , gbk] = LEGACY.find(([name]) => name === "GB18030");
  const german = "// Größe ändern für später";
  const files = [
    fromHex("696e74206e3b202f2f20b3a4b6c8"),
    new Uint8Array(Buffer.from(german, "latin1")),
    ...Array(20).fill(fromHex(gbk)),
  ];
  const [short, latin] = await TextDecoding.decodeLegacy(files, detect);
  assert.deepEqual([short.text, latin.text], ["int n; // 长度", german]);
});

test("a declared encoding is used if the bytes fit it", () => {
  for (const [head, encoding] of [
    ['<?xml version="1.0" encoding="ISO-8859-2"?>', "ISO-8859-2"],
    ["# -*- coding: koi8-r -*-", "koi8-r"],
    ['<meta charset="utf-8">', undefined],
    ["charset = whatever", undefined],
  ]) {
    const bytes = new Uint8Array(Buffer.from(`${head}\ncafé au lait\n`, "latin1"));
    assert.equal(TextDecoding.decode(bytes)?.encoding, encoding);
  }
});

test("a file is left out by its name only if the name is unambiguous", () => {
  const expected = {
    "Lock file": ["package-lock.json", "a/Cargo.lock", "go.sum", "go.work.sum"],
    "Generated or minified": ["a.min.css", "a.js.map", "api.pb.go", "web/node_modules/a/b.js"],
    undefined: ["environment.ts", "id_rsa.pub", "keys.ts", "lock.go", "admin.js", "a.svg", "bin/a"],
  };
  for (const [reason, paths] of Object.entries(expected)) {
    for (const path of paths) {
      assert.equal(String(TextRules.byPath(path)), reason, path);
    }
  }
  assert.deepEqual(
    [900, 9000].map((bytes) => TextRules.bySize("a.svg", bytes)),
    [undefined, "Large SVG picture"],
  );
});

test("a generated mark is a comment about its own file, and prose isn't one", () => {
  for (const [path, head, isMark] of [
    ["a.go", "// Code generated by stringer. DO NOT EDIT.", true],
    ["a.py", "# Generated by the protocol buffer compiler.  DO NOT EDIT!", true],
    ["a.js", "/**\n * @generated\n */", true],
    ["a.cs", "// <auto-generated>", true],
    ["a.c", "/* This file was automatically generated.\n * Do not modify it. */", true],
    ["api.md", "<!-- This file is generated. Do not edit. -->", true],
    ["README.md", "Files under `out/` are generated, so do not edit them.", false],
    ["README.md", "# Generated code: do not edit\n* @generated marks a file", false],
    ["Makefile", "# The files in out/ are generated. Do not edit them.", false],
    [".gitignore", "# Generated files, do not edit them", false],
    ["gen.go", 'const header = "// Code generated by gen. DO NOT EDIT."', false],
    ["a.js", "// Skips files that have @generated at the top.", false],
  ]) {
    assert.equal(TextRules.hasGeneratedMark(path, head), isMark, head);
  }
});

test("a notebook becomes its cells and short text outputs", () => {
  const log = Array.from({ length: 30 }, (_, index) => `step ${index}\n`);
  const content = TextContent.ofNotebook(
    notebook([
      { cell_type: "markdown", source: ["# Title\n", "Words"], attachments: { "a.png": {} } },
      codeCell(
        "1 + 1",
        { data: { "text/plain": "2", "text/html": "<b>2</b>" } },
        pictureOutput(150_000),
      ),
      codeCell(
        "train()",
        { text: log },
        { ename: "Error", evalue: "\x1b[31mno\x1b[0m", traceback: ["…"] },
      ),
    ]),
  );
  assert.equal(
    content.text,
    "# %% [markdown]\n# Title\nWords\n\n# %%\n1 + 1\n\n# Output:\n2\n[Picture left out]\n\n" +
      `# %%\ntrain()\n\n# Output:\n${log.slice(0, 20).join("")}[10 lines of output left out]\nError: no\n`,
  );
  assert.deepEqual(
    [content.language, content.omissions],
    ["python", ["3 long or non-text outputs"]],
  );
  const old = {
    worksheets: [{ cells: [{ cell_type: "code", input: ["a"], outputs: [{ png: "AA" }] }] }],
  };
  assert.equal(
    TextContent.ofNotebook(JSON.stringify(old)).text,
    "# %%\na\n\n# Output:\n[Picture left out]\n",
  );
});

test("a damaged notebook is read as far as it goes, or as plain text", () => {
  assert.equal(TextContent.ofNotebook('{"cells": [').text, '{"cells": [');
  const keys = ["cell_type", "source", "outputs", "data", "text", "ename", "attachments"];
  const odd = fc.object({ key: fc.constantFrom(...keys), maxDepth: 3 });
  const property = fc.property(fc.array(odd, { maxLength: 3 }), (cells) => {
    assert.equal(TextContent.ofNotebook(notebook(cells)).form, "notebook cells");
  });
  fc.assert(property, { ...SEEDED, numRuns: 200 });
});

test("embedded Base64 is replaced, and other long words stay", () => {
  const base64 = noise(5700).toString("base64");
  for (const data of [
    base64,
    base64.replace(/.{76}(?=.)/g, "$&\n"),
    base64.replace(/.{76}(?=.)/g, '$&\\n",\n  "'),
    noise(9e6).toString("base64"),
  ]) {
    assert.match(
      TextContent.of(`a = "${data}";`).text,
      /^a = "\[[\d.]+ [KM]B of Base64 left out\]";$/,
    );
  }
  for (const text of [
    randomText(5000, "ACGT"),
    noise(3200).toString("hex").replace(/.{64}/g, "$&\n"),
    `integrity: sha512-${noise(64).toString("base64")}\n`.repeat(50),
    `url(data:image/gif;base64,${base64.slice(0, 80)})`,
  ]) {
    assert.equal(TextContent.of(text).text, text);
  }
});

test("token counts are within 3% for code, prose, JSON, Chinese and Base64", async () => {
  for (const text of [
    readText("download/text/text-view.ts"),
    readText("README.md"),
    readText("package-lock.json").slice(0, 50_000),
    JSON.stringify(JSON.parse(readText("package-lock.json"))).slice(0, 50_000),
    "读取配置文件，然后启动服务😀。".repeat(500),
    noise(20_000).toString("base64"),
  ]) {
    const [counted] = await count([text]);
    assert.ok(Math.abs(counted / countTokens(text) - 1) < 0.03, text.slice(0, 40));
  }
  assert.ok((await count(["<|endoftext|>"]))[0] > 1);
});

test("parts keep to their size, lose nothing, and cut only a file that is too large", async () => {
  const line = fc.constantFrom("const a = 1;\n", "读取配置文件。\n", "```\n", "\n", "𠮷😀 word ");
  const file = fc.tuple(line, fc.nat(500)).map(([text, times]) => text.repeat(times));
  const property = fc.asyncProperty(fc.array(file, { maxLength: 6 }), async (texts) => {
    const sections = sectionsOf(texts.map((text, index) => [`${index}.txt`, text]));
    const parts = await TextDocument.split(place, sections, 1000, count);
    for (const part of parts) {
      assert.ok(countTokens(TextDocument.toMarkdown(part.sections)) <= 1000);
    }
    for (const [index, text] of texts.entries()) {
      const pieces = parts
        .flatMap((part) => part.sections)
        .filter(({ heading }) => heading.includes(`${index}.txt`));
      assert.equal(pieces.map(({ body }) => body).join(""), text);
      assert.ok(pieces.length === 1 || countTokens(text) > 900);
      assert.ok(pieces.every(({ body }) => body.isWellFormed()));
    }
  });
  await fc.assert(property, { ...SEEDED, numRuns: 40 });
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
