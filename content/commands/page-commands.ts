/** Copies what names the page, and goes to its Actions. The worker adds what the page can't tell. */
namespace Gangway {
  async function copy(finding: string | Promise<string>, name: string | false): Promise<void> {
    let text = "";
    try {
      text = await finding;
      await navigator.clipboard.writeText(text);
      Toast.show(`Copied ${name || text}`);
    } catch (error) {
      const { message, nextStep } = ApiError.factsOf(error);
      Toast.show(`Not copied: ${text || `${message} ${nextStep}`}`, "alert");
    }
  }

  function ask(page: Page, wanted: PageName): Promise<string> {
    const { place, facts } = page.describe();
    const commit = Viewed.commit({ ref: facts.defaultBranch, ...place });
    return Messages.send("page.name", { wanted, place, facts, commit, address: location.href });
  }

  function goToActions({ place }: Page): void {
    const isGitLab = place.provider === "gitlab";
    Toast.show(`Going to ${isGitLab ? "pipelines" : "Actions"}…`, "play");
    location.assign(`/${Places.project(place)}/${isGitLab ? "-/pipelines" : "actions"}`);
  }

  Keyboard.add(
    "copy-link",
    () => true,
    () => copy(location.href, "link"),
  );
  for (const wanted of ["permalink", "commit", "branch"] as const) {
    Keyboard.add(
      `copy-${wanted}`,
      (page) => page && page.view !== "other",
      (page) => page && copy(ask(page, wanted), wanted === "permalink" && wanted),
    );
  }
  Keyboard.add("go-to-actions", Boolean, (page) => page && goToActions(page));
}
