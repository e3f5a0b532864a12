/** The files of `examples/` and the pages of `docs/`, by their paths there; see `scripts/build-playground.mjs`. */
declare module "rt:content" {
  export const examples: Readonly<Record<string, string>>;
  export const pages: Readonly<Record<string, string>>;
}
