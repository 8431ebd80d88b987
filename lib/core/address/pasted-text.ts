/** Takes an address out of what people paste around it. */
namespace Gangway.PastedText {
  const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
  const OPENING = /^[\s"'`<([{*“‘«「（]+/;
  const PUNCTUATION = /[\s.,;:!?"'`>*”’»」…。，、]/;
  const BRACKETS: Record<string, string> = { ")": "(", "]": "[", "}": "{", "）": "（" };
  const MARKDOWN_LINK = /^\W*?\[.*\]\(\s*(\S+)/;
  const CLONE_COMMAND = /^(?:[$%#❯]\s*)?(git|gh repo|glab repo) clone (.+)/;
  const TEMPLATE_COMMAND =
    /^(?:[$%#❯]\s*)?(?:(?:npx|bunx|(?:pnpm|yarn) dlx) )?(?:degit|tiged|giget)(?:@\S+)? (?:-\S+ )*(\S+)/;
  /** degit reads what follows these as it reads its short form. */
  const TEMPLATE_HOST =
    /^["']?(?:https:\/\/)?(github|gitlab)\.com\/(?=[\w./-]+(#|["']?$))(?!.*\/-\/)/;
  const OPTION_WITH_VALUE =
    /^(-[bcjou]|--(branch|config|depth|filter|jobs|origin|reference|shallow-\w+|template))$/;

  export function address(text: string): { address: string; ref?: string } {
    const visible = text.replace(INVISIBLE, "");
    const line = visible.replace(/(\\?\s)+/g, " ").replace(OPENING, "");
    const command = CLONE_COMMAND.exec(line);
    if (command?.[2]) {
      return cloneArguments(command[1] === "glab repo", command[2].split(" ").map(unwrap));
    }
    const template = TEMPLATE_COMMAND.exec(line)?.[1]?.replace(TEMPLATE_HOST, "$1:");
    return { address: unwrap(MARKDOWN_LINK.exec(visible)?.[1] ?? template ?? visible) };
  }

  function cloneArguments(isGitLab: boolean, words: string[]) {
    const isOperand = (word: string, index: number) =>
      !word.startsWith("-") && !OPTION_WITH_VALUE.test(words[index - 1] ?? "");
    const source = words.find(isOperand) ?? "";
    const isBare = !/:|\.\w+\//.test(source);
    return {
      address: isGitLab && isBare ? `gitlab:${source}` : source,
      ref: /(?:^| )(?:-b ?|--branch[ =])["']?([^\s"']+)/.exec(words.join(" "))?.[1],
    };
  }

  function unwrap(text: string): string {
    const inner = text.replace(OPENING, "");
    let end = inner.length;
    while (end > 0 && isStray(inner, end - 1)) {
      end -= 1;
    }
    return inner.slice(0, end);
  }

  /** A closing bracket belongs to the address only if the address opened it: `app/(auth)`. */
  function isStray(text: string, index: number): boolean {
    const mark = text.charAt(index);
    const opening = BRACKETS[mark];
    if (!opening) {
      return PUNCTUATION.test(mark);
    }
    return text.lastIndexOf(opening, index) <= text.lastIndexOf(mark, index - 1);
  }
}
