// The GraphQL roots that other files of routes add their fields to.
import { canSee, policyOf } from "../access.mjs";
import { graphQlError } from "../graphql.mjs";

/** Objects by their `id`, for `node` and `nodes`. Each needs `__typename`. */
export const nodesOf = (world) => world.topic("nodes", () => new Map());

export function nodeOf({ world }, id) {
  const missing = `Could not resolve to a node with the global id of '${id}'`;
  const node = nodesOf(world).get(id);
  return node?.error ?? node ?? graphQlError("NOT_FOUND", missing);
}

function repository({ owner, name }, { world, host, user }) {
  if (user.refusedBy === owner) {
    return graphQlError("FORBIDDEN", policyOf(owner));
  }
  const wanted = `${owner}/${name}`;
  const found =
    world.findRepository(host, wanted) ??
    world.repositories.find((one) => one.host === host && one.formerName === wanted);
  return found && canSee(user, found)
    ? found
    : graphQlError("NOT_FOUND", `Could not resolve to a Repository with the name '${wanted}'.`);
}

export const graphql = {
  viewer: (_, { user }) => user,
  repository,
  node: ({ id }, request) => nodeOf(request, id),
  nodes: ({ ids }, request) => ids.map((id) => nodeOf(request, id)),
};

export const graphqlFields = {
  Repository: {
    id: ({ id }) => `R_${id}`,
    databaseId: ({ id }) => id,
    nameWithOwner: ({ fullName }) => fullName,
    owner: ({ owner }) => ({ __typename: "Organization", login: owner }),
    isPrivate: (source) => source.private,
  },
};
