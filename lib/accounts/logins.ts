/** Tells users apart. One user may have several accounts here, one for each token. */
namespace Gangway.Logins {
  type User = { host: string; login: string };

  /** Both hosts ignore the case of names. */
  export function key({ host, login }: User): string {
    return `${host}/${login.toLowerCase()}`;
  }

  export function areSame(a: User, b: User): boolean {
    return key(a) === key(b);
  }

  /** The first account of each user. */
  export function distinct<T extends User>(accounts: T[]): T[] {
    return accounts.filter(
      (one, index) => accounts.findIndex((other) => areSame(one, other)) === index,
    );
  }

  export function label({ host, login }: User): string {
    return `${login} on ${host}`;
  }

  /** The host alone says whose something is, unless it has several users. */
  export function shortLabel(user: User, all: User[]): string {
    const hasCompany = all.some((other) => other.host === user.host && !areSame(other, user));
    return hasCompany ? label(user) : user.host;
  }
}
