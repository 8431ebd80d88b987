namespace Gangway.Forges {
  /** `options` go with every request that the forge makes, and `send` carries its API calls. */
  export function of(
    repository: ForgeRepository,
    options: Api.RequestOptions = {},
    send: Api.Send = (call, signal) => Transport.send(call, repository, signal),
  ): Forge {
    const client = new Api.Client(repository, send).with({}, options);
    const Kind = repository.provider === "github" ? GitHubForge : GitLabForge;
    return new Kind(client, repository, options);
  }
}
