// The globals of the classic scripts that `scripts/vendor.mjs` takes from packages.
declare const fuzzysort: typeof import("fuzzysort");
declare const hashwasm: Pick<typeof import("hash-wasm"), "createSHA1" | "createSHA256">;
declare const jsyaml: typeof import("js-yaml");
/** The outlines of the icons that this surface draws without loading a file. */
declare const octiconPaths: ReadonlyMap<string, string[]>;
