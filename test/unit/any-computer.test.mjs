// The scripts must work on computers that aren't like this one.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createPrivateKey, X509Certificate } from "node:crypto";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { findBrowser, obeysLoadExtension } from "../../scripts/lib/browsers.mjs";
import { replaceBetween } from "../../scripts/lib/generated.mjs";
import { npmCommand } from "../../scripts/lib/programs.mjs";
import { ROOT, readText } from "../../scripts/lib/root.mjs";
import { selfSignedPem } from "../stand-in/certificate.mjs";
import { needsCommit } from "../support/history.mjs";

const ENVIRONMENTS = {
  linux: { PATH: "/usr/bin:/mnt/c/Program Files/Mozilla Firefox" },
  darwin: { PATH: "/usr/bin", HOME: "/Users/me" },
  win32: {
    PATH: "C:\\Windows;D:\\Tools",
    ProgramFiles: "C:\\Program Files",
    "ProgramFiles(x86)": "C:\\Program Files (x86)",
    LOCALAPPDATA: "C:\\Users\\me\\AppData\\Local",
  },
};

function computer(platform, files, env) {
  const exists = (file) => files.includes(file);
  return { platform, env: { ...ENVIRONMENTS[platform], ...env }, exists };
}

test("each browser is found where its installer puts it, if it is the only one", () => {
  const installations = {
    linux: ["/usr/bin/chromium", "/usr/bin/google-chrome-stable", "/usr/bin/microsoft-edge"],
    darwin: [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/Users/me/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
      "/Applications/Firefox.app/Contents/MacOS/firefox",
    ],
    win32: [
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
      "C:\\Users\\me\\AppData\\Local\\Google\\Chrome\\Application\\chrome.exe",
      "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
      "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
      "D:\\Tools\\firefox.exe",
    ],
  };
  for (const [platform, programs] of Object.entries(installations)) {
    for (const program of programs) {
      const [own, other] = /firefox/.test(program)
        ? ["firefox", "chromium"]
        : ["chromium", "firefox"];
      assert.equal(findBrowser(own, computer(platform, [program])), program);
      assert.equal(findBrowser(other, computer(platform, [program])), undefined);
    }
  }
});

test("Chromium comes first, the variable wins, and WSL doesn't take a Windows browser", () => {
  const both = ["/usr/bin/google-chrome", "/usr/bin/chromium-browser"];
  assert.equal(findBrowser("chromium", computer("linux", both)), both[1]);
  assert.deepEqual(both.map(obeysLoadExtension), [false, true]);
  for (const CHROMIUM of ["google-chrome", both[0]]) {
    assert.equal(findBrowser("chromium", computer("linux", both, { CHROMIUM })), both[0]);
  }
  const wsl = computer("linux", ["/mnt/c/Program Files/Mozilla Firefox/firefox.exe"]);
  assert.equal(findBrowser("firefox", wsl), undefined);
});

test("on Windows, npm is started through its script and not its batch file", () => {
  const node = "C:\\Program Files\\nodejs\\node.exe";
  const script = "C:\\Program Files\\nodejs\\node_modules\\npm\\bin\\npm-cli.js";
  assert.deepEqual(npmCommand(computer("win32", [script]), node), [node, script]);
  assert.deepEqual(npmCommand(computer("linux", []), "/usr/bin/node"), ["npm"]);
});

test("the stand-in's certificate is valid now, matches its key, and names its curve", () => {
  const pem = selfSignedPem();
  const certificate = new X509Certificate(pem);
  assert.ok(certificate.verify(certificate.publicKey));
  assert.ok(certificate.checkPrivateKey(createPrivateKey(pem)));
  assert.ok(Date.parse(certificate.validFrom) < Date.now());
  assert.ok(Date.parse(certificate.validTo) > Date.now());
  // Chromium refuses a key that lists its curve's parameters in place of this id.
  const prime256v1 = Buffer.from("06082a8648ce3d030107", "hex");
  assert.ok(certificate.raw.includes(prime256v1));
});

test("a generator takes either line ending, and fails if a marker is missing", () => {
  const markers = { start: "script list", end: "end of script list" };
  const lines = ["a", "  // script list", "  old", "  // end of script list", "z"];
  const fill = (kept, ending = "\n") =>
    replaceBetween({ file: "page.html", text: kept.join(ending) }, markers, ["$1", "$&"]);
  const expected = "a\n  // script list\n  $1\n  $&\n  // end of script list\nz";
  assert.deepEqual([fill(lines), fill(lines, "\r\n")], [expected, expected]);
  assert.throws(() => fill(lines.toSpliced(1, 1)), /page\.html has no comment "script list"/);
  assert.throws(() => fill(lines.toSpliced(3, 1)), /has no comment "end of script list"/);
});

const scratch = mkdtempSync(path.join(tmpdir(), "gangway-clones-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

test("a clone has LF despite core.autocrlf, and tests skip the commits that it lacks", () => {
  const [origin, clone] = ["origin", "clone"].map((name) => path.join(scratch, name));
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgSign=false"];
  const git = (...args) =>
    execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], {
      cwd: origin,
      encoding: "utf8",
    });
  mkdirSync(path.join(origin, "unpacked-zip"), { recursive: true });
  copyFileSync(path.join(ROOT, ".gitattributes"), path.join(origin, ".gitattributes"));
  writeFileSync(path.join(origin, "file.ts"), "one\ntwo\n");
  git("init", "-q");
  git("add", ".");
  git("commit", "-qm", "First");
  const first = git("rev-parse", "HEAD").trim();
  git("commit", "-qm", "Second", "--allow-empty");
  git("clone", "-q", "--depth=1", "-c", "core.autocrlf=true", pathToFileURL(origin).href, clone);

  assert.equal(readFileSync(path.join(clone, "file.ts"), "utf8"), "one\ntwo\n");
  assert.equal(needsCommit(first, origin).skip, false);
  assert.equal(needsCommit("HEAD", clone).skip, false);
  assert.match(needsCommit(first, clone).skip, /lacks commit/);
  assert.match(needsCommit("HEAD", path.join(origin, "unpacked-zip")).skip, /isn't a Git clone/);
});

test("the lock file names no registry, and no package in it needs Node 22", () => {
  const packages = Object.entries(JSON.parse(readText("package-lock.json")).packages);
  const needsNode22 = (range = "") => /^[>=^\s]*2[2-9]/.test(range);
  const unsuitable = packages.filter(([, one]) => one.resolved || needsNode22(one.engines?.node));
  assert.deepEqual(
    unsuitable.map(([name]) => name),
    [],
  );
});

test("the store listing explains each permission, and has the manifest's summary and data types", () => {
  const manifest = JSON.parse(readText("manifest.json"));
  const page = readText("docs/publishing.md");
  const names = [
    ...manifest.permissions,
    ...manifest.optional_permissions,
    ...manifest.host_permissions,
    ...manifest.optional_host_permissions,
    ...manifest.browser_specific_settings.gecko.data_collection_permissions.required,
  ];
  const firstCells = page.match(/^\|[^|]+/gm).join();
  assert.deepEqual(
    names.filter((name) => !firstCells.includes(`\`${name}\``)),
    [],
  );
  assert.ok(page.includes(manifest.description));
  // The Chrome Web Store's limit.
  assert.ok(manifest.description.length <= 132);
});
