namespace Gangway.PaletteFrame {
  function start(): void {
    const input = document.querySelector("#query") as HTMLInputElement;
    const commands: { id: string; title: string }[] = JSON.parse(
      Framed.start().get("commands") ?? "[]",
    );
    const listbox = new Listbox("Results");
    const render = () => {
      const text = input.value.toLowerCase();
      const found = commands.filter(({ title }) => title.toLowerCase().includes(text));
      listbox.show(
        found.map(({ id, title }) =>
          Dom.el("div", { role: "option", onclick: () => Framed.close(id) }, title),
        ),
      );
    };
    listbox.controlFrom(input);
    input.addEventListener("input", render);
    document.querySelector("main")?.append(listbox.element);
    render();
    input.focus();
  }

  document.addEventListener("DOMContentLoaded", start);
}
