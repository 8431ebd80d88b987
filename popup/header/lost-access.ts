/** Says when the browser no longer lets Gangway reach a host in use, and asks again on a click. */
namespace Gangway.LostAccess {
  const area = Dom.el("div");
  let subjectHost: Host = Hosts.GITHUB;

  function notice(host: Host): HTMLElement {
    const allow = Views.button(`Allow ${host.host}`, () => HostAccess.request(host), "gw-small");
    const text = Dom.el("p", {}, `Gangway doesn't have the browser's permission for ${host.host}.`);
    return Views.notice("warning", text, Views.row(allow));
  }

  async function check(): Promise<void> {
    const hosts = [subjectHost, ...(await Accounts.list())];
    const granted = await Promise.all(hosts.map(HostAccess.isGranted));
    const lost = hosts.find((_, index) => !granted[index]);
    Dom.fill(area, lost && notice(lost));
  }

  document.querySelector("#notice")?.after(area);
  HostAccess.onChange(check);
  Subject.watch(({ place }) => {
    if (place && place.host !== subjectHost.host) {
      subjectHost = place;
      check();
    }
  });
  check();
}
