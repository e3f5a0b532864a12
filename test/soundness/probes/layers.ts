import { randomLayer } from "../types/random-types";

/** A type that has the type of `entry` as a part, of one of the probe's favourite kinds. */
export function layerAround(generator, { type }, scope) {
  return randomLayer(generator.random, type, () => generator.type(scope, 0), generator.favourites);
}
