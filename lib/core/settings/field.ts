/** Declares a setting. */
namespace Gangway.Field {
  export interface Single<T> {
    fallback: T;
    isValid: Shape.Check<T>;
  }

  export interface Collection<Item> {
    fallback: Record<string, Item>;
    isItem: Shape.Check<Item>;
  }

  export function single<T>(isValid: Shape.Check<T>, fallback: NoInfer<T>): Single<T> {
    return { isValid, fallback };
  }

  /** Stored one key per item, so that two devices merge and no key nears the 8 kB limit. */
  export function collection<Item>(isItem: Shape.Check<Item>): Collection<Item> {
    return { isItem, fallback: {} };
  }
}
