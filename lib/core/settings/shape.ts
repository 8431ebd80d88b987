/** Type guards for values that come from storage, an imported file or an API. */
namespace Gangway.Shape {
  export type Check<T> = (value: unknown) => value is T;
  type Checked<C> = C extends Check<infer T> ? T : never;

  export const text = (value: unknown): value is string => typeof value === "string";
  export const flag = (value: unknown): value is boolean => typeof value === "boolean";
  export const count = (value: unknown): value is number => Number.isFinite(value);

  export function oneOf<const T>(...choices: T[]): Check<T> {
    return (value): value is T => choices.some((choice) => choice === value);
  }

  export function optional<T>(isValid: Check<T>): Check<T | undefined> {
    return (value): value is T | undefined => value === undefined || isValid(value);
  }

  export function listOf<T>(isItem: Check<T>): Check<T[]> {
    return (value): value is T[] => Array.isArray(value) && value.every(isItem);
  }

  export function mapOf<T>(isItem: Check<T>): Check<Record<string, T>> {
    return (value): value is Record<string, T> =>
      isObject(value) && Object.values(value).every(isItem);
  }

  /** Allows unknown properties, so that data from a later version can still be read. */
  export function object<C extends Record<string, Check<unknown>>>(checks: C) {
    return (value: unknown): value is { [Name in keyof C]: Checked<C[Name]> } =>
      isObject(value) && Object.entries(checks).every(([name, check]) => check(value[name]));
  }

  export function isObject(value: unknown): value is Record<string, unknown> {
    return typeof value === "object" && value !== null && !Array.isArray(value);
  }
}
