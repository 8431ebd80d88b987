/** Shows the tour one step at a time. */
namespace Gangway.Welcome {
  const steps = [...document.querySelectorAll("section")];
  const back = document.querySelector("#back") as HTMLButtonElement;
  const next = document.querySelector("#next") as HTMLButtonElement;
  let current = 0;

  function show(index: number): void {
    if (index === steps.length) {
      location.assign("/options/options.html");
      return;
    }
    current = index;
    for (const step of steps) {
      step.hidden = step !== steps[index];
    }
    back.disabled = index === 0;
    next.textContent = index === steps.length - 1 ? "Open settings" : "Next";
    Dom.fill(document.querySelector("#progress") as HTMLElement, `${index + 1} of ${steps.length}`);
  }

  back.addEventListener("click", () => show(current - 1));
  next.addEventListener("click", () => show(current + 1));
  show(0);
}
