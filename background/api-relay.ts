/** Sends the API calls of the popup, frames and content scripts, which hold no tokens. */
namespace Gangway.ApiRelay {
  Router.handle("api.call", (call, { signal }) => Transport.send(call, signal));
}
