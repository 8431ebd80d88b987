/**
 * The publisher's OAuth app. `npm run package -- --client-id=ID` writes its id into this script.
 */
namespace Gangway.Publisher {
  /** An OAuth app on github.com with the device flow enabled. Empty in a normal build. */
  export const CLIENT_ID: string = "";

  export function isOwnFlow({ clientId, host }: DevicePrompt): boolean {
    return clientId === CLIENT_ID && host === Hosts.GITHUB.host;
  }
}
