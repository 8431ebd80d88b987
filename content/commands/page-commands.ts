/** Copies what names the page, and goes to its Actions. The worker adds what the page can't tell. */
namespace Gangway.PageCommands {
  /** `name` stands in the toast for a text that is too long to show. */
  async function copy(finding: string | Promise<string>, name?: string): Promise<void> {
    let text: string | undefined;
    try {
      text = await finding;
      await Copying.write(text);
      Toast.show(`Copied ${name ?? text}`);
    } catch (error) {
      const { message, nextStep } = ApiError.infoOf(error);
      // If only the clipboard failed, the user can still copy the text by hand.
      const explanation = text ?? `${message} ${nextStep}`;
      Toast.show(`Not copied: ${explanation}`, "alert");
    }
  }

  function ask(page: Page, wanted: PageName): Promise<string> {
    const { place, facts } = page.describe();
    const commit = ViewedCommit.of({ ref: facts.defaultBranch, ...place });
    return Messages.send("page.name", { wanted, place, facts, commit, address: location.href });
  }

  function goToActions({ place }: Page): void {
    const isGitLab = place.provider === "gitlab";
    Toast.show(`Going to ${isGitLab ? "pipelines" : "Actions"}…`, "play");
    location.assign(
      `${RepoUrl.pageUrl(Places.repository(place))}/${isGitLab ? "-/pipelines" : "actions"}`,
    );
  }

  function addCopyCommand(wanted: PageName, name?: string): void {
    Keyboard.add({
      id: `copy-${wanted}`,
      appliesTo: (page) => page?.showsPlace ?? false,
      run: (page) => page && copy(ask(page, wanted), name),
    });
  }

  Keyboard.add({ id: "copy-link", run: () => copy(location.href, "link") });
  addCopyCommand("permalink", "permalink");
  addCopyCommand("commit");
  addCopyCommand("branch");
  Keyboard.add({
    id: "go-to-actions",
    appliesTo: (page) => page !== null,
    run: (page) => page && goToActions(page),
  });
}
