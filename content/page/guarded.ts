/** Controls that obey the user alone. The site's scripts can click anything. */
namespace Gangway.Guarded {
  export function button(attributes: Dom.Attributes, act: () => unknown, ...children: Dom.Child[]) {
    const onclick = Dom.trustedOnly(() => Toast.attempt(act));
    return Dom.el("button", { type: "button", ...attributes, onclick }, ...children);
  }
}
