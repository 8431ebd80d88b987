namespace Gangway.Forges {
  /** `options` go with every request that the forge makes, and `send` carries its API calls. */
  export function of(
    repository: Repository,
    options: Api.RequestOptions = {},
    send: Api.Send = Transport.send,
  ): Forge {
    const client = new Api.Client(repository, send).with({}, options);
    const Kind = repository.provider === "github" ? GitHubForge : GitLabForge;
    return new Kind(client, repository, options);
  }

  export function noSuchRef(ref: string): ApiError {
    return missing(`There is no branch, tag or commit called ${ref}.`);
  }

  /** The repository is there, but not what was asked of it. */
  export function missing(message: string): ApiError {
    return new ApiError({ kind: "refused", message, nextStep: "Check the address.", status: 404 });
  }
}
