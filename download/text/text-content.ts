/**
 * Prepares a file, a diff or a description for the text. Each secret is replaced with a mark, which
 * the user can undo. Embedded Base64 is replaced for good.
 */
namespace Gangway.TextContent {
  export interface Secret {
    kind: string;
    /** Such as "line 12". */
    location: string;
    value: string;
    /** The user chose to have it in the text. */
    isIncluded: boolean;
  }

  export interface Content {
    text: string;
    lines: number;
    /** The text's size in UTF-8. */
    bytes: number;
    /** Unset until it is counted. */
    tokens?: number;
    /** What `text` is made of. */
    pieces: (string | Secret)[];
    secrets: Secret[];
    /** What was removed, besides secrets. */
    omissions: string[];
    /** How the text differs in form from the file, such as "Base64". */
    form?: string;
    /** For the code fence, if the file's extension would be wrong. */
    language?: string;
  }

  interface Range {
    start: number;
    end: number;
    /** Set for a secret, and unset for Base64. */
    kind?: string;
  }

  const BASE64_RUN = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{60}[A-Za-z\d+/]*={0,2}/g;
  /** A line break in wrapped Base64, also inside string literals and diffs. */
  const BASE64_BREAK = /^(?:\\[nr]|[\s"',+\\-])*$/;
  const MAX_BREAK_LENGTH = 40;
  const MIN_BASE64_LENGTH = { inDataUrl: 200, elsewhere: 1000 };
  /** A certificate or public key: DER, PEM in Base64, or an SSH key. */
  const CERTIFICATE_START = /^\+?n?(?:MII|LS0tLS1CRUdJTi|AAAAB3Nza)/;
  const MAX_CERTIFICATE_LENGTH = 10_000;

  /** `locate` names a line of `source`, counted from 1. */
  export function of(source: string, locate = (line: number) => `line ${line}`): Content {
    const ranges: Range[] = [...Secrets.find(source), ...embeddedBase64(source)];
    const lineAt = lineCounter(source);
    const pieces: Content["pieces"] = [];
    let position = 0;
    let base64Length = 0;
    for (const { start, end, kind } of ranges.sort((a, b) => a.start - b.start)) {
      if (end > position) {
        const value = source.slice(Math.max(start, position), end);
        pieces.push(source.slice(position, start));
        if (kind) {
          pieces.push({ kind, location: locate(lineAt(start)), value, isIncluded: false });
        } else {
          pieces.push(`[${Format.bytes(value.length)} of Base64 left out]`);
          base64Length += value.length;
        }
        position = end;
      }
    }
    pieces.push(source.slice(position));
    // A slice of a string keeps the whole string in memory, and a clone doesn't.
    const content = fromPieces(base64Length > 0 ? structuredClone(pieces) : pieces);
    if (base64Length > 0) {
      content.omissions.push(`${Format.bytes(base64Length)} of embedded Base64`);
    }
    return content;
  }

  /** Falls back to the plain text if `json` isn't a valid notebook. */
  export function ofNotebook(json: string): Content {
    const notebook = Notebooks.convert(json);
    if (!notebook) {
      return of(json);
    }
    const content = of(notebook.text, notebook.locate);
    if (notebook.omittedOutputs > 0) {
      content.omissions.push(Format.count(notebook.omittedOutputs, "long or non-text output"));
    }
    return { ...content, form: "notebook cells", language: notebook.language };
  }

  /** A secret's location is its line in the new file, or in the old file if it was removed. */
  export function ofDiff(diff: string): Content {
    let locations: string[] | undefined;
    const locate = (line: number) => {
      locations ??= locationsInDiff(diff);
      return locations[line - 1] ?? "";
    };
    return { ...of(diff, locate), language: "diff" };
  }

  /** For a file that isn't text, and that the user included anyway. */
  export function ofBinary(bytes: ByteArray): Content {
    const base64 = bytes.toBase64().replace(/.{76}(?=.)/g, "$&\n");
    return { ...fromPieces([base64]), form: "Base64", language: "" };
  }

  export function setSecretsIncluded(
    content: Content,
    secrets: Secret[],
    isIncluded: boolean,
  ): void {
    for (const secret of secrets) {
      secret.isIncluded = isIncluded;
    }
    Object.assign(content, render(content.pieces), { tokens: undefined });
  }

  function fromPieces(pieces: Content["pieces"]): Content {
    const secrets = pieces.filter((piece) => typeof piece !== "string");
    return { ...render(pieces), pieces, secrets, omissions: [] };
  }

  function render(pieces: Content["pieces"]): Pick<Content, "text" | "lines" | "bytes"> {
    const shown = (secret: Secret) =>
      secret.isIncluded ? secret.value : `[REDACTED: ${secret.kind}]`;
    const text = pieces.map((piece) => (typeof piece === "string" ? piece : shown(piece))).join("");
    const lines = text ? lineCounter(text)(text.length - 1) : 0;
    return { text, lines, bytes: new TextEncoder().encode(text).length };
  }

  /** The result gives the line of an offset. Offsets must not decrease, so `text` is read once. */
  function lineCounter(text: string): (offset: number) => number {
    let line = 1;
    let nextBreak = text.indexOf("\n");
    return (offset) => {
      while (nextBreak !== -1 && nextBreak < offset) {
        line += 1;
        nextBreak = text.indexOf("\n", nextBreak + 1);
      }
      return line;
    };
  }

  function locationsInDiff(diff: string): string[] {
    let [oldLine, newLine] = [0, 0];
    return diff.split("\n").map((line) => {
      const hunk = /^@@ -(\d+)(?:,\d+)? \+(\d+)/.exec(line);
      if (hunk) {
        [oldLine, newLine] = [Number(hunk[1]) - 1, Number(hunk[2]) - 1];
        return `above line ${newLine + 1}`;
      }
      oldLine += /^[- ]/.test(line) ? 1 : 0;
      newLine += /^[+ ]/.test(line) ? 1 : 0;
      return line.startsWith("-") ? `removed line ${oldLine}` : `line ${newLine}`;
    });
  }

  function embeddedBase64(source: string): Range[] {
    const blocks: Range[] = [];
    for (const { 0: run, index } of source.matchAll(BASE64_RUN)) {
      const last = blocks.at(-1);
      const isNear = last && index - last.end <= MAX_BREAK_LENGTH;
      if (isNear && BASE64_BREAK.test(source.slice(last.end, index))) {
        last.end = index + run.length;
      } else {
        blocks.push({ start: index, end: index + run.length });
      }
    }
    return blocks.filter(({ start, end }) => {
      const before = source.slice(Math.max(start - 100, 0), start);
      if (before.endsWith(";base64,")) {
        return end - start >= MIN_BASE64_LENGTH.inDataUrl;
      }
      const block = source.slice(start, end);
      return block.length >= MIN_BASE64_LENGTH.elsewhere && isOpaqueData(block, before);
    });
  }

  /** Hashes, digits and gene sequences use the same characters, but not all three kinds. */
  function isOpaqueData(block: string, before: string): boolean {
    const isCertificate = before.includes("-----BEGIN ") || CERTIFICATE_START.test(block);
    return (
      !(isCertificate && block.length <= MAX_CERTIFICATE_LENGTH) &&
      [/[g-z]/, /[G-Z]/, /\d/].every((kind) => kind.test(block))
    );
  }
}
