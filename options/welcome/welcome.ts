/**
 * Shows the tour one step at a time. The step is in the address, because setting up read access
 * reopens this page. A step, sentence or picture with `data-features` is shown if one of those
 * features is on. The step about clones also needs a desktop IDE to be chosen.
 */
namespace Gangway.Welcome {
  const allSteps = [...document.querySelectorAll("section")];
  const back = document.querySelector("#back") as HTMLButtonElement;
  const next = document.querySelector("#next") as HTMLButtonElement;
  let settings = Settings.fromStored({});

  function isWanted({ dataset }: HTMLElement): boolean {
    const names = dataset.features?.split(" ") as FeatureList.Name[] | undefined;
    return names?.some((name) => settings[name]) ?? true;
  }

  function steps(): HTMLElement[] {
    const hasDesktopEditor = EditorChoice.desktopEditors().length > 0;
    return allSteps
      .filter(isWanted)
      .filter(({ dataset }) => dataset.step !== "clones" || hasDesktopEditor);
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
    for (const part of document.querySelectorAll<HTMLElement>("section [data-features]")) {
      part.hidden = !isWanted(part);
    }
    back.disabled = index === 0;
    next.textContent = index === shown.length - 1 ? "Open Settings" : "Next";
    Dom.fill(document.querySelector("#progress") as HTMLElement, `${index + 1} of ${shown.length}`);
    const [editor] = EditorChoice.desktopEditors();
    const advice = editor && IdeOptions.firstLinkAdvice(editor, true);
    Dom.fill(document.querySelector("#first-link-advice") as HTMLElement, advice);
  }

  function showFeatureChoice(): Promise<void> {
    const list = FeatureList.render((values) => {
      // The steps change at once, so that a quick click on Next doesn't go to an unwanted one.
      use({ ...settings, ...values });
      Toast.attempt(() => SettingsWriter.set(values));
    });
    function use(values: Settings.Values): void {
      settings = values;
      list.update(values);
      draw();
    }
    document.querySelector("#feature-choice")?.append(list.element);
    return Settings.watch(use);
  }

  /** The browser gives us no shortcut if another extension has the one that we suggest. */
  async function showPopupShortcut(): Promise<void> {
    const commands = await chrome.commands.getAll();
    const chord = commands.find(({ name }) => name === "_execute_action")?.shortcut;
    if (chord) {
      document.querySelector("#popup-shortcut")?.replaceChildren(Shortcuts.keysElement(chord));
    }
  }

  async function start(): Promise<void> {
    back.addEventListener("click", () => move(-1));
    next.addEventListener("click", goOn);
    draw();
    await Promise.all([showFeatureChoice(), EditorChoice.show(draw), showPopupShortcut()]);
    draw();
    document.querySelector("#code-folders")?.append(CodeFoldersView.render());
  }

  start();
}
