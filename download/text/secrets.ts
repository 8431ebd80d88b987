/**
 * Finds secrets: tokens of a well-known shape, private keys, and files that exist to hold
 * credentials.
 *
 * There is no rule for `password = "…"`, because it mostly finds tests and documentation.
 *
 * Scanning takes linear time. To keep it so, a repetition in a shape must either have an upper
 * bound, or be the shape's last part, where it can't fail.
 */
namespace Gangway.Secrets {
  export interface Match {
    start: number;
    end: number;
    kind: string;
  }

  export const PRIVATE_KEY = "Private key";

  /**
   * Most vendors promise a prefix and not a length, so most lengths are minimums. If a shape has a
   * group, only that group is the secret.
   */
  const SHAPES: [kind: string, shape: RegExp][] = [
    ["GitHub token", /ghs_\d{1,20}_[\w-]{8,2000}\.[\w-]{8,2000}\.[\w-]+/],
    ["GitHub token", /gh[pousr]_[A-Za-z\d]{36}\w*|github_pat_\w{82}\w*/],
    [
      "GitLab token",
      /gl(?:pat|dt|rtr?|cbt|ptt|oas|agent|soat|imt|ft|ffct)-[\w-]{20}[\w-]*(?:\.[\w-]+){0,2}/,
    ],
    ["AWS access key ID", /A[KS]IA[A-Z\d]{16}\b/],
    [
      "AWS secret access key",
      /(?:secret[_-]?access|aws[_-]?secret)[_-]?key[\\"' ]{0,9}[=:,>]{1,2}[\\"' ]{0,9}([a-z\d+/]{40})(?![a-z\d+/])/i,
    ],
    [
      "AWS session token",
      /aws_session_token[\\"' ]{0,9}[=:][\\"' ]{0,9}([a-z\d+/]{100}[a-z\d+/=]*)/i,
    ],
    ["Google API key", /AIza[\w-]{35}(?![\w-])/],
    ["Google OAuth secret", /GOCSPX-[\w-]{28}[\w-]*/],
    ["Azure storage key", /AccountKey=([A-Za-z\d+/]{86}==)/],
    [
      "OpenAI API key",
      /sk-[\w-]{20,100}T3BlbkFJ[\w-]{20}[\w-]*|sk-(?:proj|svcacct|admin)-[\w-]{40}[\w-]*/,
    ],
    ["Anthropic API key", /sk-ant-[a-z]{3,8}\d\d-[\w-]{80}[\w-]*/],
    ["Hugging Face token", /hf_[A-Za-z\d]{34}[A-Za-z\d]*/],
    ["Groq API key", /gsk_[A-Za-z\d]{52}[A-Za-z\d]*/],
    ["Slack token", /(?:xox[bpar]|xapp)-\d{1,20}-[A-Za-z\d-]{10}[A-Za-z\d-]*/],
    ["Slack webhook", /hooks\.slack\.com\/services\/(T\w{5,20}\/B\w{5,20}\/\w{16}\w*)/],
    ["Stripe key", /[sr]k_live_[A-Za-z\d]{24}[A-Za-z\d]*/],
    ["npm token", /npm_[A-Za-z\d]{36}[A-Za-z\d]*/],
    ["npm token", /(?<=^|[\s:+-])_(?:authToken|auth|password)=["']?([\w+/=-]{12}[\w+/=.-]*)/],
    ["npm token", /npmAuthToken: {1,9}["']?([\w+/=-]{12}[\w+/=.-]*)/],
    ["PyPI token", /pypi-[\w-]{85}[\w-]*/],
    ["Docker Hub token", /dckr_pat_[\w-]{27}[\w-]*/],
    ["SendGrid API key", /SG\.[\w-]{16,32}\.[\w-]{33}[\w-]*/],
    ["Shopify token", /shp(?:at|ca|pa|ss)_[A-Za-z\d]{32}[A-Za-z\d]*/],
    ["DigitalOcean token", /do[por]_v1_[\da-f]{64}/],
    ["Vault token", /hv[sb]\.[\w-]{90}[\w-]*/],
    ["Cloudflare token", /cf(?:k|ut|at)_[A-Za-z\d]{48}[A-Za-z\d]*/],
    ["Databricks token", /dapi[\da-f]{32}(?:-\d)?\b/],
    ["age secret key", /AGE-SECRET-KEY-1[A-Z\d]{58}/],
    [
      "Kubernetes client key",
      /client-key-data[\\"' ]{0,9}:[\\"' ]{0,9}([A-Za-z\d+/]{40}[A-Za-z\d+/=]*)/,
    ],
    // The Base64 of a PEM header for a PKCS #8, RSA, EC or OpenSSH key.
    [
      PRIVATE_KEY,
      /LS0tLS1CRUdJTiB(?:QUklWQVRF|SU0EgUFJJVkFU|FQyBQUklWQVRF|PUEVOU1NIIFBSSVZB)[A-Za-z\d+/]{40}[A-Za-z\d+/=]*/,
    ],
  ];

  /** Escapes that end in a letter or a digit: `\n`, `\x3d`, `\u003d`, `%20` and terminal colours. */
  const ESCAPE = String.raw`\\[nrt]|(?:%|\\x|\\u00)[\dA-Fa-f]{2}|\[[\d;]{0,20}m`;
  /** A token doesn't start inside a word, but it may follow an escape. */
  const WORD_START = String.raw`(?<![A-Za-z\d](?<!${ESCAPE}))`;
  const SCANNERS = SHAPES.map(([kind, { source, flags }]) => {
    return { kind, pattern: new RegExp(`${WORD_START}(?:${source})`, `dg${flags}`) };
  });

  const PLACEHOLDER =
    /example|placeholder|redacted|your[_-]?(?:api|token|key|secret|auth|npm)|x{8}|0{12}/i;
  /** Azure's storage emulator has this one key, which Microsoft publishes. */
  const AZURE_EMULATOR_KEY = "Eby8vdM02xNOcqFl";

  const URL_WITH_PASSWORD =
    /:\/\/[^\s:/@"'<>]{0,100}:([^\s/@"'<>]{8,200})@([\w-]{1,63}\.[\w.-]{1,200})/dg;
  const PLACEHOLDER_PASSWORD =
    /^[$%[(]|[{}]|^(?:my|your|the|db|some)?[_-]?(?:pass(?:word|wd)?|secret|token|changeme)$|^[*.x]+$|^x-oauth-basic$/i;
  /** Variables such as `DB_PASSWORD` and `YOUR-TOKEN`. */
  const VARIABLE_NAME = /^[A-Z]+(?:[_-][A-Z]+)+$/;
  const LOCAL_OR_EXAMPLE_HOST =
    /^(?:127\.|0\.0\.0\.0|host\.docker\.internal)|(?:^|\.)(?:example\.(?:com|org|net)|example|test|invalid|local|localhost)\.?$/i;

  const PEM_MARKER = /-----(BEGIN|END) ([A-Z\d ]{1,40})-----/g;
  /** With backslashes, for a key inside a JSON string. */
  const KEY_LINE = /[A-Za-z\d+/=\\]{32}[A-Za-z\d+/=\\]*/g;
  const PEM_HEADER = /(?:Proc-Type|DEK-Info|Version|Comment): [^\n\\]*/g;
  /** What may lie between two lines of a key: indentation, quotes, or a diff's signs. */
  const MAX_KEY_GAP = 80;

  const CREDENTIAL_NAMES = [
    /^\.env(?:[._-].*)?$|\.env$/,
    /^id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?$/,
    /^[._]netrc$|^\.(?:pypirc|pgpass|htpasswd|git-credentials|vault-token|dockercfg|s3cfg)$/,
    /^(?:application_default_credentials\.json|kubeconfig|master\.key|credentials\.tfrc\.json)$/,
    /\.(?:tfvars(?:\.json)?|tfstate(?:\.\d+)?(?:\.backup)?|kubeconfig)$/,
    /\.(?:p8|p12|pfx|ppk|jks|jceks|keystore|kdbx)$/,
  ];
  const CREDENTIAL_PATHS =
    /(?:^|\/)(?:\.(?:aws|cargo|gem)\/credentials(?:\.toml)?|\.kube\/config|\.docker\/config\.json)$/;
  const EXAMPLE_OR_CODE =
    /(?:^|[._-])(?:example|sample|template|dist)(?:[._-]|$)|\.(?:[cm]?[jt]s|md)$/;
  const PUBLIC_PEM = /-----BEGIN [A-Z\d ]{0,20}(?:CERTIFICATE|PUBLIC KEY|PARAMETERS|CRL)/;

  /** The secrets in `text`, in order. They can overlap. */
  export function find(text: string): Match[] {
    return [...privateKeys(text), ...tokens(text), ...urlPasswords(text)].sort(
      (a, b) => a.start - b.start || b.end - a.end,
    );
  }

  export function isCredentialPath(path: string): boolean {
    const lowerCase = path.toLowerCase();
    const name = lowerCase.split("/").at(-1) ?? "";
    const hasSuchName = CREDENTIAL_NAMES.some((pattern) => pattern.test(name));
    return (hasSuchName && !EXAMPLE_OR_CODE.test(name)) || CREDENTIAL_PATHS.test(lowerCase);
  }

  /** A `.pem` or `.key` file is a credential unless it shows that it is public. */
  export function isKeyFile(path: string, text: string): boolean {
    return /\.(?:pem|key)$/i.test(path) && (!PUBLIC_PEM.test(text) || privateKeys(text).length > 0);
  }

  function* tokens(text: string): Generator<Match> {
    for (const { kind, pattern } of SCANNERS) {
      pattern.lastIndex = 0;
      for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
        const [start = 0, end = 0] = match.indices?.[1] ?? match.indices?.[0] ?? [];
        const value = text.slice(start, end);
        if (!PLACEHOLDER.test(value) && !value.startsWith(AZURE_EMULATOR_KEY)) {
          yield { start, end, kind };
        }
      }
    }
  }

  function* urlPasswords(text: string): Generator<Match> {
    for (const match of text.matchAll(URL_WITH_PASSWORD)) {
      const [, password = "", host = ""] = match;
      const [start = 0, end = 0] = match.indices?.[1] ?? [];
      const isPlaceholder = [PLACEHOLDER, PLACEHOLDER_PASSWORD, VARIABLE_NAME].some((pattern) =>
        pattern.test(password),
      );
      if (!isPlaceholder && !LOCAL_OR_EXAMPLE_HOST.test(host)) {
        yield { start, end, kind: "Password in a URL" };
      }
    }
  }

  /** A diff may show only the start or the end of a key, so one marker is enough. */
  function privateKeys(text: string): Match[] {
    const markers = [...text.matchAll(PEM_MARKER)].map(({ 0: whole, 1: side, 2: label, index }) => {
      const isPrivate = Boolean(label?.includes("PRIVATE KEY"));
      return { start: index, end: index + whole.length, isBegin: side === "BEGIN", isPrivate };
    });
    const keys: Match[] = [];
    const add = (start: number, end: number) => keys.push({ start, end, kind: PRIVATE_KEY });
    for (const [index, marker] of markers.entries()) {
      const [previous, next] = [markers[index - 1], markers[index + 1]];
      if (marker.isPrivate && marker.isBegin) {
        const body = text.slice(marker.end, next?.start);
        const lines = [...body.matchAll(KEY_LINE)];
        const keyLength = lines.reduce((total, [line]) => total + line.length, 0);
        const length = leadingKeyLength(body, lines);
        const isWhole =
          keyLength > body.length / 2 || (length && body.length - length < MAX_KEY_GAP);
        if (next && !next.isBegin && isWhole) {
          add(marker.start, next.end);
        } else if (length > 0) {
          add(marker.start, marker.end + length);
        }
      } else if (marker.isPrivate && keys.at(-1)?.end !== marker.end) {
        const length = trailingKeyLength(text.slice(previous?.end, marker.start));
        if (length > 0) {
          add(marker.start - length, marker.end);
        }
      }
    }
    return keys;
  }

  /** How much of the start of `body` is a key. It is 0 if words come first, as in documentation. */
  function leadingKeyLength(body: string, lines: RegExpExecArray[]): number {
    const [first] = lines;
    if (!first || /[A-Za-z]{3}/.test(body.slice(0, first.index).replace(PEM_HEADER, ""))) {
      return 0;
    }
    let end = first.index;
    for (const { 0: line, index } of lines) {
      if (index - end > MAX_KEY_GAP) {
        break;
      }
      end = index + line.length;
    }
    return end;
  }

  /** How much of the end of `body` is a key. */
  function trailingKeyLength(body: string): number {
    let start = body.length;
    for (const { 0: line, index } of [...body.matchAll(KEY_LINE)].reverse()) {
      const gap = body.slice(index + line.length, start);
      if (gap.length > MAX_KEY_GAP || /\w +\w|[();]/.test(gap)) {
        break;
      }
      start = index;
    }
    return body.length - start;
  }
}
