/**
 * Shows the tour one step at a time. The step is in the address, because setting up read access
 * reopens this page. The step about clones is there only once a desktop editor is chosen.
 */
namespace Gangway.Welcome {
  const allSteps = [...document.querySelectorAll("section")];
  const back = document.querySelector("#back") as HTMLButtonElement;
  const next = document.querySelector("#next") as HTMLButtonElement;

  function steps(): HTMLElement[] {
    const hasDesktopEditor = EditorChoice.desktopEditors().length > 0;
    return allSteps.filter(({ dataset }) => dataset.step !== "clones" || hasDesktopEditor);
  }

  function currentIndex(): number {
    return Math.max(
      0,
      steps().findIndex(({ dataset }) => `#${dataset.step}` === location.hash),
    );
  }

  function goOn(): void {
    // Otherwise a folder that the user has dropped but not confirmed would be lost without a word.
    const isHeldBack = location.hash === "#clones" && CodeFoldersView.submitUnconfirmed();
    if (!isHeldBack) {
      move(1);
    }
  }

  function move(by: number): void {
    const step = steps()[currentIndex() + by];
    if (step) {
      history.replaceState(null, "", `#${step.dataset.step}`);
      draw();
      scrollTo(0, 0);
    } else {
      location.assign("/options/options.html");
    }
  }

  function draw(): void {
    const shown = steps();
    const index = currentIndex();
    for (const step of allSteps) {
      step.hidden = step !== shown[index];
    }
    back.disabled = index === 0;
    next.textContent = index === shown.length - 1 ? "Open settings" : "Next";
    Dom.fill(document.querySelector("#progress") as HTMLElement, `${index + 1} of ${shown.length}`);
    const [editor] = EditorChoice.desktopEditors();
    const advice = editor && IdeOptions.firstLinkAdvice(editor, true);
    Dom.fill(document.querySelector("#first-link-advice") as HTMLElement, advice);
  }

  async function start(): Promise<void> {
    back.addEventListener("click", () => move(-1));
    next.addEventListener("click", goOn);
    draw();
    await EditorChoice.show(draw);
    draw();
    document.querySelector("#code-folders")?.append(CodeFoldersView.render());
  }

  start();
}
