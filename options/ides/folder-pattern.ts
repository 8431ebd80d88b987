/** Checks a folder or a folder pattern that the user has typed or imported. */
namespace Gangway.FolderPattern {
  /** What is wrong with it, or `null`. Empty text is fine. */
  export function problem(pattern: string): string | null {
    const path = CloneSettings.cleanPath(pattern);
    const unknown = path.match(/\{(?!(host|owner|repo)\})[^{}]*\}/g);
    if (unknown) {
      return `Unknown placeholder: ${unknown.join(", ")}. Use {host}, {owner} or {repo}.`;
    }
    if (/^(~|\$|%)|^[^/]*:~|^ssh:\/\/[^/]*\/~/.test(path)) {
      return "IDEs don't expand ~ or variables in a link. Write the whole path.";
    }
    const isAbsolute = !path || CloneSettings.parseFolder(path.replace(/\{\w+\}/g, "name"));
    return isAbsolute
      ? null
      : "Write the whole path, beginning with / or a drive such as C:\\. Over SSH, write me@box:/srv/{repo}.";
  }

  export function scopeProblem(scope: string): string | null {
    const wrong = CloneSettings.scopeEntries(scope).find(
      (entry) => !/^[\w.:-]+(\/[\w.-]+)*$/.test(entry),
    );
    return wrong === undefined ? null : `“${wrong}” isn't an owner, a group or a host.`;
  }

  /** A folder without a placeholder is taken as the parent of the clones. */
  export function complete(text: string): string {
    const folder = text.trim().replace(/^(["'])(.*)\1$/, "$2");
    if (!folder || folder.includes("{") || problem(folder)) {
      return text;
    }
    const separator = folder.includes("\\") ? "\\" : "/";
    return `${folder.replace(/[/\\]+$/, "")}${separator}{repo}`;
  }

  /** Completes the text of `input` before it is saved, and says so below the box. */
  export function completeOnChange(input: HTMLInputElement): void {
    const note = Dom.el("p", { class: "small", role: "status", hidden: true });
    const onChange = () => {
      const completed = complete(input.value);
      note.hidden = completed === input.value;
      note.textContent = note.hidden
        ? ""
        : "Gangway added {repo}, so each repository opens in its own folder inside this one.";
      input.value = completed;
    };
    // A capturing listener runs before the one that saves.
    input.addEventListener("change", onChange, { capture: true });
    input.after(note);
  }
}
