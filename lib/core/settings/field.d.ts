declare namespace Gangway.Settings {
  interface Single<T> {
    fallback: T;
    isValid: Shape.Check<T>;
  }

  interface Collection<Item> {
    fallback: Record<string, Item>;
    isItem: Shape.Check<Item>;
  }

  type Field = Single<unknown> | Collection<unknown>;
}
