/**
 * Reads a clone's `.git/config`, to learn which repositories the clone belongs to.
 *
 * The syntax is in https://git-scm.com/docs/git-config#_syntax. Files that the configuration
 * includes, and the user's global configuration, are outside the code folder and are not read.
 */
namespace Gangway.GitConfig {
  /** `value` is `null` for a key that has no `=`, which Git reads as true. */
  export type Entry = [key: string, value: string | null];

  const SPACE_OR_COMMENT = /[ \t\r\n]+|[#;][^\n]*/y;
  const SECTION = /\[(?!\])([a-z\d.-]*)(?:[ \t\r]+"((?:[^"\\\n]|\\[^\n])*)")?\]/iy;
  const KEY = /([a-z][a-z\d-]*)[ \t]*(=|\n)/iy;
  const ESCAPES: Record<string, string> = {
    n: "\n",
    t: "\t",
    b: "\b",
    '"': '"',
    "\\": "\\",
    "\n": "",
  };

  const URL_SCHEMES = /^(https?|git|ssh|git\+ssh|ssh\+git):\/\//i;
  const SCP_ADDRESS = /^(?:[^/]*@)?([\w.-]{2,}):(?!\/\/)(.*)$/;
  /** Anything else could be part of a password that was not URL-encoded. */
  const REPOSITORY_PATH = /^[\w.~-]+(\/[\w.~-]+)+$/;
  const REMOTE_URL_KEY = /^remote\.(\w[\w./-]*)\.(?:url|pushurl)$/;

  /** Gives the entries in order, as `git config --list` does. Throws where Git would refuse the file. */
  export function parse(source: string): Entry[] {
    const text = `${source.replace(/^\ufeff/, "").replaceAll("\r\n", "\n")}\n`;
    const entries: Entry[] = [];
    let prefix = "";
    let position = 0;

    function take(pattern: RegExp): RegExpExecArray | null {
      pattern.lastIndex = position;
      const match = pattern.exec(text);
      position += match?.[0].length ?? 0;
      return match;
    }

    while (position < text.length) {
      if (take(SPACE_OR_COMMENT)) {
        continue;
      }
      const [, section, subsection] = take(SECTION) ?? [];
      if (section !== undefined) {
        const quoted = subsection === undefined ? "" : `${subsection.replace(/\\(.)/gs, "$1")}.`;
        prefix = `${section.toLowerCase()}.${quoted}`;
        continue;
      }
      const [, key, separator] = take(KEY) ?? [];
      if (key === undefined) {
        throw syntaxError(text, position);
      }
      const { value, end } =
        separator === "=" ? readValue(text, position) : { value: null, end: position };
      entries.push([prefix + key.toLowerCase(), value]);
      position = end;
    }
    return entries;
  }

  function readValue(text: string, start: number): { value: string; end: number } {
    let value = "";
    let pendingSpace = "";
    let isQuoted = false;
    let position = start;
    for (; position < text.length; position += 1) {
      const character = text.charAt(position);
      if (character === "\n" || (!isQuoted && "#;".includes(character))) {
        break;
      }
      if (!isQuoted && " \t\r".includes(character)) {
        // Space counts only between other characters.
        pendingSpace += value ? character : "";
        continue;
      }
      value += pendingSpace;
      pendingSpace = "";
      if (character === '"') {
        isQuoted = !isQuoted;
      } else if (character === "\\") {
        position += 1;
        const escaped = ESCAPES[text.charAt(position)];
        if (escaped === undefined) {
          throw syntaxError(text, position);
        }
        value += escaped;
      } else {
        value += character;
      }
    }
    if (isQuoted) {
      throw syntaxError(text, position);
    }
    return { value, end: position };
  }

  /** The message never quotes the line, because the line may hold a token. */
  function syntaxError(text: string, position: number): ApiError {
    const line = text.slice(0, position).split("\n").length;
    return Failures.invalid(`Its Git configuration has an error in line ${line}.`);
  }

  export function isBare(entries: Entry[]): boolean {
    const [, value] = entries.findLast(([key]) => key === "core.bare") ?? [];
    return value === null || /^(true|yes|on|1)$/i.test(value ?? "");
  }

  /** Every address of every remote that is on a server. */
  export function remotes(entries: Entry[]): Clones.Remote[] {
    return entries.flatMap(([key, value]) => {
      const name = REMOTE_URL_KEY.exec(key)?.[1];
      const address = name && value && parseAddress(expandShortcut(value, entries));
      return address ? [{ name, ...address }] : [];
    });
  }

  /** Applies `url.BASE.insteadOf`. As in Git, the longest prefix wins. */
  function expandShortcut(address: string, entries: Entry[]): string {
    let best = { prefix: "", base: "" };
    for (const [key, prefix] of entries) {
      const base = /^url\.(.*)\.insteadof$/.exec(key)?.[1];
      if (base && prefix && address.startsWith(prefix) && prefix.length > best.prefix.length) {
        best = { prefix, base };
      }
    }
    return best.base + address.slice(best.prefix.length);
  }

  /** Keeps only the host and the path, so that credentials in the address are never stored. */
  function parseAddress(address: string): Omit<Clones.Remote, "name"> | undefined {
    const url = URL_SCHEMES.test(address) ? URL.parse(address) : null;
    const [, scpHost, scpPath] = SCP_ADDRESS.exec(address) ?? [];
    const isSsh = !url?.protocol.startsWith("http");
    const host = isSsh ? (url?.hostname ?? scpHost) : url?.host;
    const path = Encoding.decode(url?.pathname ?? scpPath ?? "").replace(/^\/+|(\.git)?\/*$/g, "");
    return host && REPOSITORY_PATH.test(path)
      ? { host: host.toLowerCase(), isSsh, path }
      : undefined;
  }
}
