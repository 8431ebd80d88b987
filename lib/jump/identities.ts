/** Identifies repositories. A name can change, so the host's numeric id is used where it is known. */
namespace Gangway.Identities {
  /** Copies only the server, the name and the id, so that no other field gets stored. */
  export function of(repository: Repository, id: number): Jump.Identified {
    return { ...Places.server(repository), owner: repository.owner, repo: repository.repo, id };
  }

  export function fromName(host: Host, fullName: string, id: number) {
    const slash = fullName.lastIndexOf("/");
    const names = { owner: fullName.slice(0, slash), repo: fullName.slice(slash + 1) };
    return of({ ...host, ...names }, id);
  }

  export function key(repository: Jump.Identified): string {
    return repository.id ? `${repository.host}#${repository.id}` : Places.key(repository);
  }

  /** Compares ids if both are known, because another repository may take an old name. */
  export function isSame(a: Jump.Identified, b: Jump.Identified): boolean {
    return a.id && b.id ? a.id === b.id && a.host === b.host : Places.key(a) === Places.key(b);
  }
}
