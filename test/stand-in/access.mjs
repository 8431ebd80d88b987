import { notFound, redirect, refusal } from "./replies.mjs";

/** The repository that a request names by `{owner}/{repo}` or `{id}`, if its sender may see it. */
export function repositoryOf({ world, host, params, user, url, method }) {
  const name = params.id ?? `${params.owner}/${params.repo}`;
  const renamed = world.repositories.find((one) => one.host === host && one.formerName === name);
  if (renamed && url.pathname.includes(`/repos/${name}`)) {
    const moved = url.href.replace(`/repos/${name}`, `/repositories/${renamed.id}`);
    throw redirect(moved, method === "GET" ? 301 : 307);
  }
  const repository = world.findRepository(host, name);
  if (!repository || !canSee(user, repository)) {
    throw notFound();
  }
  if (user?.refusedBy === repository.owner) {
    throw refusal(403, policyOf(repository.owner));
  }
  return repository;
}

/** A private repository may list its `members`, and a fine-grained token has an `onlyOwner`. */
export function canSee(user, { private: isPrivate, members, owner }) {
  if (!isPrivate || user?.seesAll) {
    return true;
  }
  return (
    Boolean(user) && (members?.includes(user.login) ?? true) && (user.onlyOwner ?? owner) === owner
  );
}

/** With `user.refusedBy`, an organisation refuses the token, even for its public repositories. */
export const policyOf = (organisation) =>
  `The '${organisation}' organization forbids access via a token whose lifetime is over 366 days.`;

/** Like `repositoryOf`, for routes that fail on an empty repository. */
export function filledRepositoryOf(request) {
  const repository = repositoryOf(request);
  if (repository.isEmpty) {
    throw refusal(409, "Git Repository is empty.");
  }
  return repository;
}

export function userOf({ user }) {
  if (!user) {
    throw refusal(401, "Requires authentication");
  }
  return user;
}
