// @ts-check
// Works out which source files depend on which, from the namespaces and classes that they name.

/** @typedef {Map<string, string[]>} Graph */

/**
 * @param {Map<string, string>} code Each file's source, without prose.
 * @param {(file: string, other: string) => boolean} mayUse
 * @returns {Graph}
 */
export function dependencyGraph(code, mayUse) {
  const definitions = [...code].map(([file, text]) => ({ file, names: definedNames(text) }));
  const entries = [...code].map(([file, text]) => {
    const used = usedNames(text);
    const needed = definitions
      .filter((other) => other.file !== file && mayUse(file, other.file))
      .filter(({ names }) => names.some((name) => used.has(name)));
    return /** @type {const} */ ([file, needed.map((other) => other.file)]);
  });
  return new Map(entries);
}

/**
 * Returns `wanted` and all its dependencies, each file after those it needs. Throws on a cycle.
 * @param {string[]} wanted
 * @param {Graph} graph
 */
export function inLoadOrder(wanted, graph) {
  /** @type {Set<string>} */
  const ordered = new Set();
  /**
   * @param {string} node
   * @param {string[]} trail
   */
  function visit(node, trail) {
    if (trail.includes(node)) {
      const cycle = [...trail.slice(trail.indexOf(node)), node];
      throw new Error(`These depend on each other in a cycle: ${cycle.join(" -> ")}`);
    }
    if (!ordered.has(node)) {
      for (const dependency of graph.get(node) ?? []) {
        visit(dependency, [...trail, node]);
      }
      ordered.add(node);
    }
  }
  for (const node of wanted) {
    visit(node, []);
  }
  return [...ordered];
}

/**
 * Throws if files depend on each other in a cycle, because no load order would then work.
 * @param {Graph} graph
 */
export function assertNoCycle(graph) {
  inLoadOrder([...graph.keys()], graph);
}

/**
 * A file is `namespace Gangway.Name`, or `namespace Gangway` around a class.
 * @param {string} code
 */
export function definedNames(code) {
  const nested = /^namespace Gangway\.(\w+)/m.exec(code)?.[1];
  const exported = code.matchAll(/^ {2}export (?:abstract )?(?:class|type|interface) (\w+)/gm);
  return nested ? [nested] : [...exported].map(([, name]) => name);
}

/** @param {string} code */
function usedNames(code) {
  const used = new Set(code.match(/(?<![\w$]|[^.]\.)[A-Z]\w*/g));
  for (const [, ownType] of code.matchAll(/\b(?:type|interface) (\w+)/g)) {
    used.delete(ownType);
  }
  return used;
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
