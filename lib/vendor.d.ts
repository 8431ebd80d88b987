// The globals of the classic scripts that `scripts/vendor.mjs` copies from packages.
declare const fflate: typeof import("fflate");
declare const jsyaml: typeof import("js-yaml");
