/** What the publisher of this build gave to `npm run package`, which fills it in. */
namespace Gangway.Publisher {
  /** Of an OAuth app on github.com that has the device flow enabled. Empty in a plain build. */
  export const CLIENT_ID: string = "";

  export function began({ clientId, host }: DevicePrompt): boolean {
    return clientId === CLIENT_ID && host === Hosts.GITHUB.host;
  }
}
