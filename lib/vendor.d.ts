// The globals of the classic scripts that `scripts/vendor.mjs` takes from packages.
declare const fuzzysort: typeof import("fuzzysort");
declare const hashwasm: Pick<typeof import("hash-wasm"), "createSHA1" | "createSHA256">;
declare const jsyaml: typeof import("js-yaml");
/** Every icon that the source names, with the attributes of its paths. */
declare const iconShapes: ReadonlyMap<string, { viewBox: string; paths: Record<string, string>[] }>;

declare namespace Gangway {
  /** The name of an Octicon. */
  type IconName = keyof typeof import("@primer/octicons/build/data.json");
}
