// @ts-check
// Orders source files by the namespaces that they name.

/**
 * `wanted` and all that it names among `available`, each file after those it names.
 * @param {string[]} wanted
 * @param {string[]} available
 * @param {Map<string, string>} code
 */
export function inLoadOrder(wanted, available, code) {
  const definitions = available.map((file) => ({
    file,
    names: definedNames(code.get(file) ?? ""),
  }));
  const seen = new Set();
  /** @type {string[]} */
  const ordered = [];
  /** @param {string} file */
  function visit(file) {
    if (seen.has(file)) {
      return;
    }
    seen.add(file);
    const used = new Set(code.get(file)?.match(/(?<![\w$]|[^.]\.)[A-Z]\w*/g));
    for (const [, ownType] of code.get(file)?.matchAll(/\b(?:type|interface) (\w+)/g) ?? []) {
      used.delete(ownType);
    }
    for (const other of definitions.filter(({ names }) => names.some((name) => used.has(name)))) {
      visit(other.file);
    }
    ordered.push(file);
  }
  wanted.forEach(visit);
  return ordered;
}

/**
 * A file is `namespace Gangway.Name`, or `namespace Gangway` around a class.
 * @param {string} code
 */
function definedNames(code) {
  const nested = /^namespace Gangway\.(\w+)/m.exec(code)?.[1];
  const exported = code.matchAll(/^ {2}export (?:abstract )?(?:class|type|interface) (\w+)/gm);
  return nested ? [nested] : [...exported].map(([, name]) => name);
}

/**
 * Drops comments and the text of strings, where "Accounts" is only a word.
 * @param {string} source
 */
export function withoutProse(source) {
  const prose = /\/\*[\s\S]*?\*\/|(?<![:\\])\/\/.*|"(?:\\.|[^"\\\n])*"|`(?:\\.|[^`\\\n])*`/g;
  return source.replace(prose, (text) =>
    text.startsWith("`") ? (text.match(/\$\{.*?\}/g) ?? []).join(" ") : " ",
  );
}
