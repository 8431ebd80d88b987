/**
 * The optional step that gives Gangway lasting read access to the code folders, in Chromium.
 *
 * The browser offers lasting access only in a new tab, after all of Gangway's tabs have closed. So
 * the worker reopens this page twice: before the prompt, and after it to check the answer. The
 * query parameter `access` says which step the page is at. `ReadAccess` is the worker's part.
 */
namespace Gangway.ReadAccessView {
  const TITLE = "Find the right line, even if your clone differs";

  /** Read once, so that reloading the page starts from the beginning. */
  let step: string | null | undefined;

  export function render(
    codeFolders: Clones.CodeFolder[],
    refresh: () => Promise<void>,
  ): Dom.Child {
    if (codeFolders.length === 0 || !("showDirectoryPicker" in globalThis)) {
      return undefined;
    }
    if (step === undefined) {
      step = new URLSearchParams(location.search).get("access");
      history.replaceState(null, "", location.pathname + location.hash);
    }
    const result = Views.resultArea();
    const parts = partsFor(codeFolders, result, refresh);
    const element = Dom.el(
      "div",
      { class: "stack read-access" },
      Dom.el("h3", {}, TITLE),
      ...parts,
      result,
    );
    if (step) {
      requestAnimationFrame(() => element.scrollIntoView({ block: "center" }));
    }
    return element;
  }

  function partsFor(
    codeFolders: Clones.CodeFolder[],
    result: HTMLElement,
    refresh: () => Promise<void>,
  ): Dom.Child[] {
    const without = codeFolders.filter(({ access }) => access !== "lasting");
    async function stop(): Promise<void> {
      await Promise.all(
        codeFolders.map(({ path }) => CodeFolders.update(path, { access: "none" })),
      );
      step = null;
      await refresh();
    }
    const stopButton = without.length < codeFolders.length && Views.button("Stop reading", stop);
    if (without.length === 0) {
      const text =
        "Read access is on. Gangway opens the line where the page's text is in your file, and notices new clones.";
      return [Views.notice("success", text), Views.row(stopButton)];
    }
    if (step === "ask") {
      const ask = Views.asyncButton("Ask the browser", "primary", result, () =>
        askBrowser(without),
      );
      return [...promptExplanation(), Views.row(ask)];
    }
    const start = Views.asyncButton("Set up read access", "", result, () => reopenAt("ask"));
    return [
      problemNotice(without),
      paragraph(
        "Optional. If Gangway may keep reading these folders, it opens the line where the page's text is now in your file. " +
          "It also picks the worktree that is on the page's branch, and notices new clones.",
      ),
      Dom.el(
        "p",
        { class: "gw-muted small" },
        "This tab will close and open again, because the browser offers lasting access only in a new tab.",
      ),
      Views.row(start, stopButton),
    ];
  }

  function promptExplanation(): HTMLElement[] {
    return [
      paragraph(
        "In the browser's prompt, choose ",
        Dom.el("strong", {}, "Allow on every visit"),
        ".",
      ),
      paragraph(
        "The prompt says that Gangway wants to “view and edit” files. That is the browser's fixed wording. " +
          "Gangway asks only to read, and the browser would ask you again before any change. " +
          "The permission covers every file in these folders. Gangway reads only Git's own files and the file that you open, and sends them nowhere.",
      ),
    ];
  }

  function problemNotice(folders: Clones.CodeFolder[]): Dom.Child {
    const paths = folders.map(({ path }) => path).join(", ");
    if (step === "checked") {
      return Views.notice(
        "warning",
        `The access to ${paths} didn't last. If the prompt had no “Allow on every visit”, restart the browser and try again.`,
      );
    }
    const isLost = folders.some(({ access }) => access === "lost");
    return isLost && Views.notice("warning", `The browser no longer lets Gangway read ${paths}.`);
  }

  function paragraph(...content: Dom.Child[]): HTMLElement {
    return Dom.el("p", {}, ...content);
  }

  async function askBrowser(codeFolders: Clones.CodeFolder[]): Promise<undefined> {
    for (const codeFolder of codeFolders) {
      const handle = await CodeFolders.handleOf(codeFolder);
      if (!handle) {
        throw Failures.browser(
          `The browser can't keep access to ${codeFolder.path}. Add a folder inside it instead.`,
        );
      }
      // A second prompt needs a new click, and without one the browser throws.
      const state = await handle.requestPermission({ mode: "read" }).catch(() => "prompt");
      if (state !== "granted") {
        throw Failures.browser(
          `The browser didn't allow Gangway to read ${codeFolder.path}. You can ask again.`,
        );
      }
    }
    return reopenAt("checked");
  }

  function reopenAt(nextStep: "ask" | "checked"): Promise<undefined> {
    const url = `${location.pathname}?access=${nextStep}${location.hash}`;
    return Messages.send("clones.reopenTab", { url, check: nextStep === "checked" });
  }
}
