// The globals of the classic scripts that `scripts/vendor.mjs` copies from packages.
declare const fuzzysort: typeof import("fuzzysort");
declare const jsyaml: typeof import("js-yaml");
