/** Checks a custom IDE before it is stored. Each function gives the problem, or `null`. */
namespace Gangway.CustomIde {
  export const PLACEHOLDERS = [
    "owner",
    "repo",
    "branch",
    "ref",
    "path",
    "line",
    "column",
    "pr",
    "commit",
    "repo_url",
    "repo_url_encoded",
    "repo_git_url",
    "repo_ssh_url",
    "host",
  ];
  export const MAX_NAME_LENGTH = 40;
  const MAX_TEMPLATE_LENGTH = 2000;

  export function problem({ name, template }: { name: string; template: string }): string | null {
    if (!name.trim() || name.length > MAX_NAME_LENGTH) {
      return `Give it a name of at most ${MAX_NAME_LENGTH} characters.`;
    }
    return templateProblem(template);
  }

  export function templateProblem(template: string): string | null {
    if (template.length > MAX_TEMPLATE_LENGTH) {
      return `The template is over ${MAX_TEMPLATE_LENGTH} characters.`;
    }
    const scheme = /^([^:]*):/.exec(undisguised(template))?.[1] ?? "";
    if (Template.isForbiddenScheme(scheme)) {
      return `${scheme}: links are refused, because they can run code or read your files.`;
    }
    const names = [...template.matchAll(Template.PLACEHOLDER)].map(([, name = ""]) => name);
    const unknown = names.filter((name) => !PLACEHOLDERS.includes(name)).map((name) => `{${name}}`);
    if (unknown.length > 0) {
      return `Unknown placeholder: ${unknown.join(", ")}.`;
    }
    if (/[{}]/.test(template.replace(Template.PLACEHOLDER, ""))) {
      return "A { or } is not part of a placeholder. To keep it in the link, write %7B or %7D.";
    }
    // A scheme made of placeholders would be chosen by whoever names the repository.
    if (!/^([a-z][a-z\d+.-]*:|\{repo_url\}|\{repo_git_url\})/i.test(template)) {
      return "Begin with a scheme, such as https:// or myide://.";
    }
    const sample = template.replace(/^\{\w+\}/, "https://host/").replace(Template.PLACEHOLDER, "1");
    return URL.canParse(sample) ? null : "This isn't a valid address.";
  }

  /** Removes what could disguise a scheme: case, escapes, entities, look-alike and invisible characters. */
  function undisguised(template: string): string {
    const fromEntity = (_: string, code: string) => String.fromCharCode(Number(`0${code}`));
    return Encoding.decode(template)
      .replace(/&#(x[\da-f]+|\d+);?/gi, fromEntity)
      .replace(/&colon;/gi, ":")
      .replace(/&(tab|newline);/gi, "")
      .normalize("NFKC")
      .replace(/[\s\p{C}]|\{(?!repo_(git_)?url\})\w*\}/gu, "")
      .toLowerCase();
  }
}
