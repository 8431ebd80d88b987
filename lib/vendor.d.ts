// The globals of the classic scripts that `scripts/vendor.mjs` copies from packages.
declare const fuzzysort: typeof import("fuzzysort");
declare const hashwasm: Pick<typeof import("hash-wasm"), "createSHA1" | "createSHA256">;
declare const jsyaml: typeof import("js-yaml");
