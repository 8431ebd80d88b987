/** Asks before an action that can't be undone and does more than its label says. */
namespace Gangway.Confirmation {
  interface Question {
    title: string;
    /** What will happen. */
    text: string;
    confirm: string;
  }

  export function ask({ title, text, confirm }: Question): Promise<boolean> {
    const heading = Dom.el("h2", { id: Dom.uniqueId() }, title);
    const explanation = Dom.el("p", { id: Dom.uniqueId() }, text);
    const dialog = Dom.el("dialog", {
      class: "confirmation stack",
      role: "alertdialog",
      "aria-labelledby": heading.id,
      "aria-describedby": explanation.id,
    });
    // Cancel comes first, and so takes the focus.
    const cancel = Views.button("Cancel", () => dialog.close());
    const agree = Views.button(confirm, () => dialog.close("yes"), "danger");
    dialog.append(heading, explanation, Dom.el("div", { class: "row" }, cancel, agree));
    document.body.append(dialog);
    dialog.showModal();
    return new Promise((resolve) => {
      dialog.addEventListener("close", () => {
        dialog.remove();
        resolve(dialog.returnValue === "yes");
      });
    });
  }
}
