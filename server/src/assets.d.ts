/** Files that the build turns into modules; see `scripts/assets.cjs`. */

declare module "*.ohm" {
  /** The grammar, compiled to an Ohm recipe. */
  const recipe: string;
  export default recipe;
}

declare module "*.rt" {
  const text: string;
  export default text;
}

declare module "*.md" {
  const text: string;
  export default text;
}

/** The package's version, which the build fills in. */
declare const RT_VERSION: string;

/** A hash of the command's bundle. */
declare const RT_BUILD: string;
