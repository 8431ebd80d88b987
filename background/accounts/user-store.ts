namespace Gangway {
  /**
   * One object per user, in IndexedDB. Unlike a value in a `Store`, it is kept when the user's token
   * is replaced. It is erased when the user's last account is disconnected.
   */
  export class UserStore<T extends object> {
    constructor(
      private readonly name: string,
      private readonly empty: T,
    ) {}

    async get(user: Accounts.User): Promise<T> {
      const stored = await Database.read<T>("values", (values) => values.get(this.key(user)));
      return { ...this.empty, ...stored };
    }

    /**
     * Merges the result of `changesTo` into the value, in one transaction. If the user has no
     * account, `changesTo` isn't called.
     */
    change(user: Accounts.User, changesTo: (value: T) => Partial<T>): Promise<void> {
      return Database.write(async (store) => {
        if ((await Accounts.userIdsOn(user.host, store)).includes(Accounts.userId(user))) {
          const stored = await Database.result<T>(store("values").get(this.key(user)));
          const value = { ...this.empty, ...stored };
          store("values").put({ ...value, ...changesTo(value) }, this.key(user));
        }
      });
    }

    private key(user: Accounts.User): string[] {
      return [user.host, Accounts.userId(user), this.name, ""];
    }
  }
}
