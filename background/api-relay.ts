/** Sends the API calls of the popup, frames and content scripts, which hold no tokens. */
namespace Gangway.ApiRelay {
  Router.handle("api.call", ({ login, ...call }, sender) => {
    const { owner } = call.parameters;
    const subject = { ...call.host, login, owner: Shape.text(owner) ? owner : undefined };
    const onBehalf = Endpoint.isRead(call) ? SenderAccount.read : SenderAccount.write;
    return onBehalf(sender, subject, (acting) => Transport.send(call, acting, sender.signal));
  });
}
