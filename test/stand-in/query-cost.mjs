// What a query costs on GitHub, worked out from its text as GitHub does.
const SLOW_FIELDS = ["mergeable", "statusCheckRollup"];

/**
 * `points`: one request for each connection of each possible parent, and 100 requests cost a point.
 * `slowRows`: for how many pull requests it may ask for checks or conflicts. A search for issues is
 * left out.
 */
export function costOf({ definitions }, variables = {}) {
  const valueIn = ({ arguments: all = [] }, pattern) => {
    const { value } = all.find(({ name }) => pattern.test(name.value)) ?? {};
    return value?.kind === "Variable" ? variables[value.name.value] : value?.value;
  };
  const isIncluded = ({ directives }) => directives.every((one) => valueIn(one, /^if$/) !== false);
  const childrenOf = (node) =>
    (node.selectionSet?.selections ?? [])
      .filter(isIncluded)
      .map((one) =>
        one.kind === "FragmentSpread"
          ? definitions.find(({ name }) => name?.value === one.name.value)
          : one,
      );
  const sizeOf = (node) => valueIn(node, /^ids$/)?.length ?? valueIn(node, /^(first|last)$/);
  const sum = (nodes, costOfNode) => nodes.reduce((total, node) => total + costOfNode(node), 0);
  const requests = (node, parents) =>
    (sizeOf(node) === undefined ? 0 : parents) +
    sum(childrenOf(node), (child) => requests(child, parents * (sizeOf(node) ?? 1)));
  const isSlow = (node) => SLOW_FIELDS.includes(node.name?.value) || childrenOf(node).some(isSlow);
  const slowRoots = childrenOf(definitions[0]).filter(
    (root) => isSlow(root) && !valueIn(root, /^query$/)?.includes("is:issue"),
  );
  return {
    points: Math.max(Math.round(requests(definitions[0], 1) / 100), 1),
    slowRows: sum(slowRoots, (root) => Number(sizeOf(root) ?? 1)),
  };
}
