namespace Gangway.Forges {
  /** `options` go with every request that the forge makes. */
  export function of(repository: Repository, options: Api.RequestOptions = {}): Forge {
    const client = Transport.client(repository).with({}, options);
    const Kind = repository.provider === "github" ? GitHubForge : GitLabForge;
    return new Kind(client, repository);
  }
}
