/**
 * The optional step that gives Gangway lasting read access to the code folders, in Chromium.
 *
 * The browser offers lasting access only in a new tab, after all of Gangway's tabs have closed. So
 * the worker reopens this page before each prompt, and once more after it. If the new page can then
 * read a folder without asking, the access lasts. A folder that was dropped needs two rounds, because
 * its first prompt has only "Allow". The query parameter `access` says that the page was reopened.
 * `ReadAccess` is the worker's part.
 */
namespace Gangway.ReadAccessView {
  const TITLE = "Find the right line, even if your clone differs";

  /** `ask` before the first prompt, and `asked` after it. */
  let step: string | null = null;

  /** Call this first. If the worker has just reopened the page, it records which access has lasted. */
  export async function resume(): Promise<void> {
    step = new URLSearchParams(location.search).get("access");
    // A reload closes no tab, so it must not count as reopening.
    history.replaceState(null, "", location.pathname + location.hash);
    for (const codeFolder of step ? await CodeFolders.all() : []) {
      if (await CodeFolders.grantedHandle(codeFolder)) {
        await CodeFolders.update(codeFolder.path, { access: "lasting" });
      }
    }
  }

  export function render(
    codeFolders: Clones.CodeFolder[],
    refresh: () => Promise<void>,
  ): Dom.Child {
    if (codeFolders.length === 0 || !("showDirectoryPicker" in globalThis)) {
      return undefined;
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
    if (step) {
      const ask = Views.asyncButton("Ask the browser", "primary", result, () =>
        askBrowser(without),
      );
      const again =
        step === "asked" &&
        Views.notice(
          "info",
          "One more step: that permission was only for one visit. Ask again to make it last.",
        );
      return [again, ...promptExplanation(), Views.row(ask)];
    }
    const start = Views.asyncButton("Set up read access", "", result, () => reopenAt("ask"));
    return [
      lostNotice(without),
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
        ". If it has only Allow, choose that, and you will be asked once more.",
      ),
      paragraph(
        "The prompt says that Gangway wants to “view and edit” files. That is the browser's fixed wording. " +
          "Gangway asks only to read, and the browser would ask you again before any change. " +
          "The permission covers every file in these folders. Gangway reads only Git's own files and the file that you open, and sends them nowhere.",
      ),
    ];
  }

  function lostNotice(folders: Clones.CodeFolder[]): Dom.Child {
    const paths = folders.filter(({ access }) => access === "lost").map(({ path }) => path);
    const text = `The browser no longer lets Gangway read ${paths.join(", ")}.`;
    return paths.length > 0 && Views.notice("warning", text);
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
    return reopenAt("asked");
  }

  function reopenAt(nextStep: "ask" | "asked"): Promise<undefined> {
    const url = `${location.pathname}?access=${nextStep}${location.hash}`;
    return Messages.send("clones.reopenTab", { url });
  }
}
