import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { noise } from "../support/downloads.mjs";
import { Gangway, SEEDED } from "../support/library.mjs";
import {
  ALPHABETS,
  codeCell,
  fakeGitHubToken,
  notebook,
  pem,
  randomText,
} from "../support/texts.mjs";

const { RepositoryRules, Secrets, TextContent, TextItems } = Gangway;
const { capitals, hex, letters } = ALPHABETS;
const any = randomText;
const NO_RULES = new RepositoryRules(new Map());
const TOKEN = fakeGitHubToken();

const withPrefixes = (kind, prefixes, rest) =>
  prefixes.split(" ").map((prefix) => [kind, prefix + rest]);

/** The kind, the secret, and what must come before and after it. */
const SECRETS = [
  ...withPrefixes("GitHub token", "ghp_ gho_ ghu_ ghs_ ghr_", any(36)),
  ["GitHub token", `ghp_${any(251)}`],
  ["GitHub token", `ghs_12345_${any(36)}.${any(200)}.${any(86)}`],
  ["GitHub token", `github_pat_${any(22)}_${any(59)}`],
  ...withPrefixes(
    "GitLab token",
    "glpat- gldt- glrt- glrtr- glcbt- glptt- gloas- glagent- glsoat-",
    any(20),
  ),
  ["GitLab token", `glpat-${any(40)}.01.${any(9)}`],
  ...withPrefixes("AWS access key ID", "AKIA ASIA", any(16, capitals)),
  ["AWS secret access key", `${any(20)}/${any(19)}`, "aws_secret_access_key = "],
  ["AWS secret access key", any(40), '"SecretAccessKey": "', '"'],
  ["AWS session token", any(300), "AWS_SESSION_TOKEN="],
  ["Google API key", `AIza${any(35)}`],
  ["Google OAuth secret", `GOCSPX-${any(28)}`],
  ["Azure storage key", `${any(86)}==`, "AccountName=a;AccountKey="],
  ...[20, 58, 74].map((length) => [
    "OpenAI API key",
    ["sk-", any(length), "T3BlbkFJ", any(length)].join(""),
  ]),
  ...withPrefixes("Anthropic API key", "sk-ant-api03- sk-ant-admin01-", any(95)),
  ["Hugging Face token", `hf_${any(34, letters)}`],
  ["Groq API key", `gsk_${any(52)}`],
  ...withPrefixes("Slack token", "xoxb- xoxp- xoxa- xoxr- xapp-", `1234567-7654321-${any(24)}`),
  [
    "Slack webhook",
    `T${any(8, capitals)}/B${any(9, capitals)}/${any(24)}`,
    "https://hooks.slack.com/services/",
  ],
  ...withPrefixes("Stripe key", "sk_live_ rk_live_", any(24)),
  ["npm token", `npm_${any(36)}`],
  ["npm token", any(36, hex), "//registry.npmjs.org/:_authToken="],
  ["PyPI token", `pypi-${any(150)}`],
  ["Docker Hub token", `dckr_pat_${any(27)}`],
  ["SendGrid API key", `SG.${any(22)}.${any(43)}`],
  ...withPrefixes("Shopify token", "shpat_ shpca_ shppa_ shpss_", any(32, hex)),
  ["DigitalOcean token", `dop_v1_${any(64, hex)}`],
  ...withPrefixes("Vault token", "hvs. hvb.", any(95)),
  ...withPrefixes("Cloudflare token", "cfk_ cfut_ cfat_", any(48)),
  ["Databricks token", `dapi${any(32, hex)}`],
  ["age secret key", `AGE-SECRET-KEY-1${any(58, capitals)}`],
  ["Kubernetes client key", any(2000), "client-key-data: "],
  ["Private key", btoa(pem("RSA PRIVATE KEY")), "tls.key: "],
  ...["", "RSA ", "EC ", "OPENSSH ", "ENCRYPTED "].map((type) => [
    "Private key",
    pem(`${type}PRIVATE KEY`).trim(),
  ]),
  ["Private key", pem("PGP PRIVATE KEY BLOCK").trim()],
  ["Private key", JSON.stringify(pem("PRIVATE KEY", 48).trim()).slice(1, -1)],
  ...["postgres", "mysql", "mongodb+srv", "redis", "amqp", "https"].map((scheme) => [
    "Password in a URL",
    any(12),
    `${scheme}://app:`,
    "@db.acme.io/main",
  ]),
];

const found = ({ secrets }) => secrets.map(({ kind, location }) => `${kind}, ${location}`);

function reasonOf(path, text) {
  const item = TextItems.ofEntry({ path, type: "blob" }, NO_RULES);
  TextItems.receiveText(item, { text });
  return item.reason;
}

test("each kind of secret is replaced whole, and the rest of its file stays", () => {
  for (const [kind, secret, before = "", after = ""] of SECRETS) {
    const file = (value) => `one\r\ntwo = '${before}${value}${after}'\nthree\n`;
    const content = TextContent.of(file(secret));
    assert.equal(content.text, file(`[REDACTED: ${kind}]`));
    assert.deepEqual(found(content), [`${kind}, line 2`]);
  }
});

test("no secret survives its neighbours, and including them all gives the file back", () => {
  const separator = fc.constantFrom(" ", "\n", '", "', "\t# ", ";", "\r\n\r\n", " 中");
  const files = fc.array(fc.tuple(fc.constantFrom(...SECRETS), separator), { maxLength: 6 });
  const property = fc.property(files, (entries) => {
    const source = entries
      .map(([[, secret, before = "", after = ""], gap]) => before + secret + after + gap)
      .join("");
    const content = TextContent.of(source);
    for (const [[, secret]] of entries) {
      assert.ok(!content.text.includes(secret.slice(secret.length / 2).slice(0, 12)), secret);
    }
    TextContent.setSecretsIncluded(content, content.secrets, true);
    assert.equal(content.text, source);
  });
  fc.assert(property, SEEDED);
});

test("a token is found after an escape, and at the end of one huge line", () => {
  for (const before of [
    "a\\n",
    "token%3D",
    "token\\u003d",
    "token\\x3d",
    "\x1b[1;31m",
    "x".repeat(3e6).concat(" "),
    "glpat-sk-://".repeat(1e5),
  ]) {
    assert.ok(TextContent.of(before + TOKEN).text.endsWith("[REDACTED: GitHub token]"));
  }
});

test("a private key is found in source code, and when only one end of it shows", () => {
  const lines = pem("RSA PRIVATE KEY").trim().split("\n");
  for (const text of [
    lines.map((line) => `  key.append("${line}\\n");`).join("\n"),
    lines.map((line) => `+    ${line}`).join("\n"),
    lines.slice(0, 4).join("\n"),
    lines.slice(-4).join("\n"),
    [lines[0], "Proc-Type: 4,ENCRYPTED", "DEK-Info: AES-128-CBC,1A2B", "", lines[1]].join("\n"),
  ]) {
    const redacted = TextContent.of(`before\n${text}\nafter`).text;
    assert.match(redacted, /^before\n.*\[REDACTED: Private key\].*\nafter$/);
    assert.ok(redacted.length < 80, redacted);
  }
});

test("examples, placeholders and public keys stay", () => {
  const [begin, end] = ["BEGIN", "END"].map((side) => `-----${side} PRIVATE KEY-----`);
  for (const text of [
    `ghp_${"x".repeat(36)}`,
    ["AKIA", "IOSFODNN7EXAMPLE"].join(""),
    `glpat-${"your-token-goes-here"}`,
    "//registry.npmjs.org/:_authToken=$NPM_TOKEN\nsave-exact=true",
    "postgres://app:password@db.acme.io postgres://app:$DB_PASSWORD@db.acme.io",
    `postgres://app:${any(12)}@localhost/a mysql://app:${any(12)}@db.example.com`,
    `redis://app:${any(12)}@127.0.0.1 https://acme.io:8080/a@b.c`,
    'password = "correct horse"',
    `Keys start with ${begin} and end with ${end}.`,
    `${begin}\n...\n${end}`,
    `if (text.startsWith("${begin}")) return "${any(40, hex)}";`,
    `mask-${any(60)} task_live_${any(30)}`,
    pem("CERTIFICATE", 1500),
    pem("PUBLIC KEY"),
  ]) {
    assert.equal(TextContent.of(text).text, text);
  }
});

test("credential files are known by name, and their examples are not", () => {
  const credentials = `.env app/.env.production prod.env id_rsa keys/id_ed25519 .netrc .pypirc .pgpass
    .htpasswd .git-credentials .vault-token .dockercfg .s3cfg .aws/credentials home/.cargo/credentials.toml
    .gem/credentials .kube/config .docker/config.json application_default_credentials.json config/master.key
    prod.tfvars a.auto.tfvars.json terraform.tfstate terraform.tfstate.backup a.JKS a.p12 a.keystore`;
  const others = `.env.example .env.sample .env.local.template .env.dist example.env .envrc .env.d.ts
    environment.ts id_rsa.pub .npmrc config credentials src/config.json terraform.tfvars.example main.tf`;
  assert.deepEqual(
    credentials.split(/\s+/).filter((path) => !Secrets.isCredentialPath(path)),
    [],
  );
  assert.deepEqual(others.split(/\s+/).filter(Secrets.isCredentialPath), []);
});

test("a key file is left out, and a public certificate is kept", () => {
  assert.equal(reasonOf("tls.pem", pem("CERTIFICATE") + pem("PRIVATE KEY")), "Credential file");
  assert.equal(reasonOf("deploy", pem("OPENSSH PRIVATE KEY")), "Credential file");
  assert.equal(reasonOf("session.key", noise(32).toString("hex")), "Credential file");
  assert.equal(reasonOf("ca.pem", pem("CERTIFICATE")), undefined);
  assert.equal(reasonOf("public.key", pem("PUBLIC KEY")), undefined);
  assert.equal(reasonOf("a.json", JSON.stringify({ key: pem("PRIVATE KEY") })), undefined);
});

test("a secret in a notebook is named by its cell", () => {
  const output = { output_type: "stream", text: ["ok\n", TOKEN] };
  const json = notebook([codeCell("a\nb"), codeCell(["import os\n", `t = "${TOKEN}"`], output)]);
  assert.deepEqual(found(TextContent.ofNotebook(json)), [
    "GitHub token, cell 2, line 2",
    "GitHub token, output of cell 2, line 2",
  ]);
});

test("a secret in a diff is named by its line in the file", () => {
  const patch = `@@ -10,2 +20,3 @@\n a\n-${TOKEN}\n+b\n+${TOKEN}`;
  const diff = (more) =>
    TextItems.ofChange({ path: "a.py", status: "changed", patch, ...more }, NO_RULES);
  assert.deepEqual(found(diff().content), [
    "GitHub token, removed line 11",
    "GitHub token, line 22",
  ]);
  assert.equal(diff({ formerPath: ".env" }).reason, "Credential file");
  assert.equal(
    diff({ path: "a.pem", patch: `@@ -5 +5 @@\n+${any(64)}` }).reason,
    "Credential file",
  );
});
