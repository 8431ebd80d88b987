/** GitLab's tree listings have no sizes, so those are asked for by path. */
namespace Gangway.GitLabBlobs {
  export interface Size {
    /** The blob's size, as Git has it. For an LFS file that is the pointer's. */
    bytes: number;
    /** The size of an LFS file's content. */
    lfsBytes?: number;
  }

  interface Data {
    project: { repository: { blobs: { nodes: BlobNode[] } | null } | null } | null;
  }

  /** `BigInt` fields may come as strings. */
  interface BlobNode {
    path: string;
    size: string | number;
    rawSize: string | number;
    storedExternally: boolean | null;
  }

  /** One page of a connection, and well within the complexity allowed without a token. */
  export const PATHS_PER_REQUEST = 100;

  const QUERY = `query BlobSizes($project: ID!, $commit: String!, $paths: [String!]!) {
    project(fullPath: $project) {
      repository {
        blobs(ref: $commit, paths: $paths) { nodes { path size rawSize storedExternally } }
      }
    }
  }`;

  /** Sizes by path from the repository's root. A path that GitLab doesn't find is left out. */
  export async function sizes(
    repository: Repository,
    commit: string,
    paths: string[],
    options?: Api.RequestOptions,
  ): Promise<Map<string, Size>> {
    const client = Transport.client(repository);
    const project = Places.project(repository);
    const found = new Map<string, Size>();
    for (let start = 0; start < paths.length; start += PATHS_PER_REQUEST) {
      const variables = { project, commit, paths: paths.slice(start, start + PATHS_PER_REQUEST) };
      const { data, errors } = await client.graphql<Data>(QUERY, variables, options);
      const nodes = data.project?.repository?.blobs?.nodes;
      if (!nodes) {
        const { session } = await Accounts.owner(repository.host);
        throw errors[0] ? new ApiError(errors[0]) : Failures.notFound(session !== "");
      }
      for (const { path, size, rawSize, storedExternally } of nodes) {
        const lfsBytes = storedExternally ? Number(rawSize) : undefined;
        found.set(path, { bytes: Number(size), lfsBytes });
      }
    }
    return found;
  }
}
