/** Narrows the inbox, the badge and the Work tab to one user. It shows only when there are several. */
namespace Gangway.UserPicker {
  export function create(signal: AbortSignal): HTMLElement {
    const select = Dom.el("select", {
      class: "gw-input user-picker",
      "aria-label": "Accounts to show",
      hidden: true,
      onchange: () => ShownUser.set(select.value),
    });
    async function fill(): Promise<void> {
      const users = Logins.distinct(await Accounts.list());
      const shown = await ShownUser.get();
      const options = users.map((user) =>
        Dom.el("option", { value: user.session }, Logins.label(user)),
      );
      Repaint.into(select, Dom.el("option", { value: "" }, "All accounts"), ...options);
      select.value = users.find((user) => shown && Logins.areSame(user, shown))?.session ?? "";
      select.hidden = users.length < 2;
    }
    Accounts.onChange(fill, signal);
    fill();
    return select;
  }
}
