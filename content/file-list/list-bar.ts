/** The line above a file list: totals on the left, the download on the right. */
namespace Gangway.ListBar {
  export function button(style: string, act: () => void, ...children: Dom.Child[]) {
    const onclick = (event: Event) => event.isTrusted && act();
    return Dom.el("button", { type: "button", class: style, onclick }, ...children);
  }

  export function totals(state: FolderState) {
    const measure = () => state.measure("asked");
    const act = () => (state.answer?.report ? state.openSpace() : measure());
    const mend = () => Messages.send("options.open", { section: "accounts" });
    const label = Dom.el("span");
    // One button for every state, so that it keeps the focus.
    const main = button("gw-link", act, Dom.icon("file-directory"), label);
    const note = Dom.el("span", { role: "status" });
    const accounts = button("gw-link", mend, "Accounts");
    const link = Dom.el("a", { class: "gw-link", target: "_blank" }, "Continue");
    const more = button("gw-link", measure, "Count more");

    function paint(): void {
      const { answer, failure, isLoading } = state;
      const report = answer?.report;
      const idle = isLoading ? "Measuring…" : "Show sizes";
      label.textContent = report ? `This folder: ${SizeWords.short(report)}` : idle;
      main.title = report ? `What takes the space: ${SizeWords.long(report, "folder")}` : "";
      note.textContent = failure ? `${failure.message} ${failure.nextStep}` : notesOn(answer);
      accounts.hidden = !failure?.isAboutAccount;
      link.href = failure?.link ?? "";
      link.hidden = !failure?.link;
      more.hidden = isLoading || !report || answer.next === "nothing";
    }

    const notes = Dom.el("div", { class: "gw-notes" }, note, accounts, link, more);
    return { elements: [main, notes], paint };
  }

  function notesOn(answer?: Sizes.Answer): string {
    const pause = answer?.isSavingQuota ? ["Paused near the rate limit"] : [];
    return [...(answer?.report ? SizeWords.notes(answer.report) : []), ...pause].join(" · ");
  }

  export function download(state: FolderState) {
    const selection = Dom.el("span", { role: "status" });
    const label = Dom.el("span", { class: "gw-wide" });
    const act = () => state.download();
    const control = button("gw-button gw-small", act, Dom.icon("download"), label);

    function paint(): void {
      const entries = [...state.ticked].map((path) => state.entryAt(path));
      const bytes = entries.reduce((sum, entry) => sum + (entry?.bytes ?? 0), 0);
      const isPartial = entries.some((entry) => entry?.isPartial ?? true);
      const total = state.answer?.report ? ` · ${SizeWords.short({ bytes, isPartial })}` : "";
      const whole = state.place.path ? "folder" : "repository";
      selection.textContent = entries.length > 0 ? `${entries.length} selected${total}` : "";
      label.textContent = `Download ${entries.length > 0 ? "selected" : whole}`;
      control.ariaLabel = label.textContent;
    }

    return { element: Dom.el("div", { class: "gw-download" }, selection, control), paint };
  }
}
