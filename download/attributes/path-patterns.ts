/**
 * Matches paths against patterns in the syntax of `.gitignore`: https://git-scm.com/docs/gitignore
 *
 * The patterns can come from a repository. They aren't turned into regular expressions, because a
 * few stars would then take exponential time. Here the time is at most the pattern's length times
 * the path's length.
 */
namespace Gangway.PathPatterns {
  /** Stands for `*` within a name, and for `**` within a path. */
  const ANY = Symbol("any");

  /** Each step accepts one element, or is `ANY`, which accepts any number of elements. */
  type Steps<T> = (typeof ANY | ((element: T) => boolean))[];

  export interface Pattern {
    isNegated: boolean;
    /** `names` are the parts of a path, from the folder that the pattern belongs to. */
    matches(names: string[], isFolder: boolean): boolean;
  }

  /** A file such as `.gitignore`, and the folder that it is in. */
  export interface PatternFile {
    folder: string;
    text: string;
  }

  const TOKEN = /\\.|\[[!^]?(?:\[:\w+:\]|\\.|[^\\])(?:\[:\w+:\]|\\.|[^\\\]])*?\]|\*+|./gsu;
  const CLASS_MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu;
  const MAX_PATTERN_LENGTH = 1000;
  const NAMED_CLASSES = new Map(
    Object.entries({
      alnum: /[a-z\d]/i,
      alpha: /[a-z]/i,
      blank: /[ \t]/,
      cntrl: /\p{Cc}/u,
      digit: /\d/,
      graph: /[!-~]/,
      lower: /[a-z]/,
      print: /[ -~]/,
      punct: /[!-/:-@[-`{-~]/,
      space: /[ \t\r\n]/,
      upper: /[A-Z]/,
      xdigit: /[\da-f]/i,
    }),
  );

  /**
   * Returns a function that tells whether `files` match a file's path. As in Git, the last matching
   * pattern wins, and nothing inside a matched folder can be taken out again with `!`.
   */
  export function ignoreMatcher(files: PatternFile[]): (path: string) => boolean {
    const decide = decider(files);
    const folders = new Map<string, boolean | undefined>();
    const isFolderMatched = (folder: string) => {
      if (!folders.has(folder)) {
        folders.set(folder, decide(folder, true));
      }
      return folders.get(folder);
    };
    return (path) =>
      ArchiveNames.withAncestors(path).slice(0, -1).some(isFolderMatched) ||
      Boolean(decide(path, false));
  }

  /**
   * Like `ignoreMatcher`, but `!` also works inside a matched folder. So `src/` followed by
   * `!*.snap` means what a user expects. Returns `undefined` if `text` has no pattern.
   */
  export function includeMatcher(text: string): ((path: string) => boolean) | undefined {
    const patterns = parseAll(text);
    const [first] = patterns;
    if (!first) {
      return undefined;
    }
    return (path) => {
      const names = path.split("/");
      const last = patterns.findLast((pattern) =>
        names.some((_, index) =>
          pattern.matches(names.slice(0, index + 1), index < names.length - 1),
        ),
      );
      return last ? !last.isNegated : first.isNegated;
    };
  }

  /** Reads one pattern. A pattern without a slash is for the last name, at any depth. */
  export function parse(line: string): Pattern {
    const isNegated = line.startsWith("!");
    const isForFolders = line.endsWith("/");
    const body = line.slice(isNegated ? 1 : 0, isForFolders ? -1 : undefined);
    const matchesPath = body.includes("/")
      ? pathMatcher(body.replace(/^\//, ""))
      : lastNameMatcher(body);
    return {
      isNegated,
      matches: (names, isFolder) => (isFolder || !isForFolders) && matchesPath(names),
    };
  }

  function parseAll(text: string): Pattern[] {
    return text
      .replace(/^\ufeff/, "")
      .split(/\r?\n/)
      .filter((line) => !line.startsWith("#") && line.length <= MAX_PATTERN_LENGTH)
      .map((line) => line.replace(/(\\.)| +$/g, "$1"))
      .filter(Boolean)
      .map(parse);
  }

  /** The result is `undefined` if no pattern matches. A deeper file comes before an outer one. */
  function decider(files: PatternFile[]) {
    const deepestFirst = files
      .toSorted((a, b) => b.folder.length - a.folder.length)
      .map(({ folder, text }) => ({ prefix: folder && `${folder}/`, patterns: parseAll(text) }));
    return (path: string, isFolder: boolean): boolean | undefined => {
      for (const { prefix, patterns } of deepestFirst) {
        if (path.startsWith(prefix)) {
          const names = path.slice(prefix.length).split("/");
          const last = patterns.findLast((pattern) => pattern.matches(names, isFolder));
          if (last) {
            return !last.isNegated;
          }
        }
      }
      return undefined;
    };
  }

  function lastNameMatcher(pattern: string): (names: string[]) => boolean {
    const matches = nameMatcher(pattern);
    return (names) => matches(names.at(-1) ?? "");
  }

  function pathMatcher(pattern: string): (names: string[]) => boolean {
    const steps: Steps<string> = pattern
      .split("/")
      .map((part) => (/^\*\*+$/.test(part) ? ANY : nameMatcher(part)));
    // A final `**` matches what is inside a folder, but not the folder itself.
    if (steps.at(-1) === ANY) {
      steps.push(() => true);
    }
    return (names) => matchesSteps(steps, names);
  }

  function nameMatcher(pattern: string): (name: string) => boolean {
    if (!/[\\*?[]/.test(pattern)) {
      return (name) => name === pattern;
    }
    if (/^\*[^\\*?[]*$/.test(pattern)) {
      const ending = pattern.slice(1);
      return (name) => name.endsWith(ending);
    }
    const steps = (asBytes(pattern).match(TOKEN) ?? []).map(stepOf);
    return (name) => matchesSteps(steps, [...asBytes(name)]);
  }

  /** In Git, `?` and `[…]` match one byte of UTF-8. This gives one character for each byte. */
  function asBytes(text: string): string {
    return text.replace(/\P{ASCII}/gu, (character) =>
      String.fromCharCode(...new TextEncoder().encode(character)),
    );
  }

  function stepOf(token: string): Steps<string>[number] {
    if (token.startsWith("*")) {
      return ANY;
    }
    if (token === "?") {
      return () => true;
    }
    // In Git, a pattern with an unclosed bracket or a final backslash matches nothing.
    if (token === "[" || token === "\\") {
      return () => false;
    }
    if (token.startsWith("[")) {
      return classMatcher(token.slice(1, -1));
    }
    const literal = token.replace(/^\\/, "");
    return (character) => character === literal;
  }

  function classMatcher(inside: string): (character: string) => boolean {
    const isNegated = /^[!^]/.test(inside);
    const members = [...inside.slice(isNegated ? 1 : 0).matchAll(CLASS_MEMBER)];
    return (character) =>
      isNegated !==
      members.some(([, name, first = "", last = first]) =>
        name
          ? NAMED_CLASSES.get(name)?.test(character)
          : character === first || (character >= first && character <= last),
      );
  }

  /** After a mismatch, only the latest `ANY` needs to take one more element. */
  function matchesSteps<T>(steps: Steps<T>, elements: T[]): boolean {
    let stepIndex = 0;
    let index = 0;
    let retry: { stepIndex: number; index: number } | undefined;
    while (index < elements.length) {
      const step = steps[stepIndex];
      if (step === ANY) {
        stepIndex += 1;
        retry = { stepIndex, index };
      } else if (step?.(elements[index] as T)) {
        stepIndex += 1;
        index += 1;
      } else if (retry) {
        retry.index += 1;
        ({ stepIndex, index } = retry);
      } else {
        return false;
      }
    }
    return steps.slice(stepIndex).every((step) => step === ANY);
  }
}
