/**
 * The bar at the bottom of the popup in a private window or a container. It says which account
 * Gangway uses there, and lets the user choose another.
 */
namespace Gangway.AccountBar {
  async function show(): Promise<void> {
    const tab = await IsolatedTabs.activeTab();
    const cookieStore = IsolatedTabs.cookieStoreOf(tab);
    const choices = cookieStore ? await IsolatedTabs.choices() : [];
    if (!cookieStore || choices.length === 0) {
      return;
    }
    const pageUser = await IsolatedTabs.pageUserOf(tab);
    const isPageUser = (user: Accounts.User) => pageUser && Accounts.isSameUser(user, pageUser);
    const byDefault = choices.find(isPageUser);
    const select = Dom.el(
      "select",
      {
        id: Dom.uniqueId(),
        class: "gw-input gw-small",
        onchange: () => IsolatedTabs.choose(cookieStore, select.value),
      },
      Dom.el("option", { value: "" }, byDefault ? `${byDefault.login}, as in the page` : "None"),
      ...choices.map((user) =>
        Dom.el("option", { value: user.accountId }, Accounts.userLabel(user)),
      ),
    );
    const showChoice = async () => {
      const chosen = await IsolatedTabs.chosenIn(cookieStore);
      const user = choices.find((one) => chosen && Accounts.isSameUser(one, chosen));
      select.value = user?.accountId ?? "";
    };
    await showChoice();
    IsolatedTabs.onChoice(showChoice);
    const text = `Account in this ${IsolatedTabs.nameOf(cookieStore)}`;
    const label = Dom.el("label", { for: select.id }, text);
    document.body.append(
      Dom.el("footer", { class: "account-bar" }, Dom.icon("eye-closed"), label, select),
    );
  }

  show().catch(Popup.report);
}
