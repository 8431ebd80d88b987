/** GitLab's tree listings have no sizes, so those are asked for by path. */
namespace Gangway.GitLabBlobs {
  export interface Size {
    /** The blob's size, as Git has it. For an LFS file that is the pointer's. */
    bytes: number;
    /** The size of an LFS file's content. */
    lfsBytes?: number;
  }

  interface Data {
    project: { repository: { blobs: { nodes: (BlobNode | null)[] | null } | null } | null } | null;
  }

  /** `BigInt` fields may come as strings. */
  interface BlobNode {
    path: string;
    size: string | number | null;
    rawSize: string | number | null;
    storedExternally: boolean | null;
  }

  /** A query costs about 17, and 2 for each path, against 200 without a token. */
  export const PATHS_PER_REQUEST = 80;

  const QUERY = `query BlobSizes($project: ID!, $commit: String!, $paths: [String!]!) {
    project(fullPath: $project) {
      repository {
        blobs(ref: $commit, paths: $paths) { nodes { path size rawSize storedExternally } }
      }
    }
  }`;

  /** Sizes by path from the repository's root. A path that GitLab doesn't find is left out. */
  export async function sizes(
    repository: WithAccount<Repository>,
    commit: string,
    paths: string[],
    options?: Api.RequestOptions,
  ): Promise<Map<string, Size>> {
    const found = new Map<string, Size>();
    let batchSize = PATHS_PER_REQUEST;
    for (let start = 0; start < paths.length; ) {
      const batch = paths.slice(start, start + batchSize);
      try {
        for (const { path, size, rawSize, storedExternally } of await ask(
          repository,
          commit,
          batch,
          options,
        )) {
          if (size !== null) {
            const lfsBytes = storedExternally ? Number(rawSize) : undefined;
            found.set(path, { bytes: Number(size), lfsBytes });
          }
        }
        start += batch.length;
      } catch (error) {
        // Some releases price a path far higher, and the site's sign-in puts the paths in the address.
        if (batch.length === 1 || !isTooLarge(error)) {
          throw error;
        }
        batchSize = Math.ceil(batch.length / 2);
      }
    }
    return found;
  }

  async function ask(
    repository: WithAccount<Repository>,
    commit: string,
    paths: string[],
    options?: Api.RequestOptions,
  ) {
    const variables = { project: Places.project(repository), commit, paths };
    const { data, errors } = await Transport.client(repository).graphql<Data>(
      QUERY,
      variables,
      options,
    );
    const nodes = data.project?.repository?.blobs?.nodes;
    if (!nodes) {
      throw errors[0] ? new ApiError(errors[0]) : Failures.notFound(repository.accountId !== "");
    }
    return nodes.filter((node) => node !== null);
  }

  function isTooLarge(error: unknown): boolean {
    const { status, hostMessage = "" } = ApiError.is(error, "refused") ? error.info : {};
    return status === 414 || /complexity/i.test(hostMessage);
  }
}
