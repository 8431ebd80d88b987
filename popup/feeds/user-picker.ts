/** Filters the inbox, the badge and the Work tab by user. It is hidden unless there are several. */
namespace Gangway.UserPicker {
  const ALL = "All accounts";

  export function create(signal: AbortSignal): HTMLElement {
    const select = Dom.el("select", {
      "aria-label": "Accounts to show",
      onchange: () => ShownUser.set(select.value),
    });
    const face = Dom.el("span", { "aria-hidden": "true" });
    const picker = Dom.el("span", { class: "user-picker", hidden: true }, face, select);

    async function fill(): Promise<void> {
      const users = Accounts.onePerUser(await PageUser.accounts());
      const picked = await ShownUser.get();
      const shown = users.find((user) => picked && Accounts.isSameUser(user, picked));
      const options = users.map((user) =>
        Dom.el("option", { value: user.accountId }, Accounts.userLabel(user)),
      );
      Repaint.into(select, Dom.el("option", { value: "" }, ALL), ...options);
      select.value = shown?.accountId ?? "";
      select.title = shown ? `Only ${Accounts.userLabel(shown)}` : ALL;
      Dom.fill(
        face,
        Dom.icon(shown ? "person" : "people"),
        shown && Dom.el("span", { class: "gw-name" }, shown.login),
        Dom.icon("triangle-down"),
      );
      picker.classList.toggle("narrowed", Boolean(shown));
      picker.hidden = users.length < 2;
    }

    PageUser.onChange(fill, signal);
    ShownUser.onChange(fill, signal);
    fill();
    return picker;
  }
}
