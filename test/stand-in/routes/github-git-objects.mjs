// Refs, trees and blobs in GraphQL.
import { connection } from "../graphql.mjs";

function objectOf(repository, type, oid) {
  if (type === "blob") {
    const text = () => repository.read(oid).toString();
    return { __typename: "Blob", oid, text, isTruncated: false };
  }
  const entryOf = (entry) => ({
    name: entry.path,
    object: objectOf(repository, entry.type, entry.sha),
  });
  return type === "tree"
    ? { __typename: "Tree", oid, entries: () => repository.tree(oid).map(entryOf) }
    : { __typename: "Commit", oid };
}

function object(repository, { expression, oid: given }) {
  const oid = given ?? repository.resolve(expression);
  return (
    oid && objectOf(repository, repository.git(["cat-file", "-t", oid]).toString().trim(), oid)
  );
}

function refs(repository, { refPrefix, ...args }) {
  const found = repository.refs().filter(({ ref }) => ref.startsWith(refPrefix));
  return connection(
    found.map(({ ref }) => ({ name: ref.slice(refPrefix.length) })),
    args,
  );
}

export const graphqlFields = {
  Repository: {
    object,
    refs,
    defaultBranchRef: ({ isEmpty, defaultBranch }) => (isEmpty ? null : { name: defaultBranch }),
  },
};
