// Mistakes in the signatures of `std/array` and `std/cell`, which the checker takes on trust.
export const LIBRARY = [
  [
    "the halves of an array are fresh",
    "../std/array.rt",
    "Apart[Array[A], Array[A]]^whole",
    "Apart[Array[A], Array[A]]^◆",
  ],
  [
    "an array that can only be read splits into halves that can be written",
    "../std/array.rt",
    "(whole: Array[A]) -> (at",
    "(whole: Array[Nothing .. A]) -> (at",
  ],
  ["the views of an array are fresh", "../std/array.rt", "Array[Nothing .. A]]^whole", "Array[Nothing .. A]]^◆"],
  [
    "the views of an array can write",
    "../std/array.rt",
    "Apart[Array[Nothing .. A], Array[Nothing .. A]]",
    "Apart[Array[A], Array[A]]",
  ],
  [
    "the elements of a view are its own",
    "../std/array.rt",
    "Apart[Array[Nothing .. A], Array[Nothing .. A]]^whole",
    "Apart[mu l.Array[Nothing .. A^l], mu r.Array[Nothing .. A^r]]^{whole, A}",
  ],
  ["the views of a cell are fresh", "../std/cell.rt", "]]^cell", "]]^◆"],
  [
    "the views of a cell can write",
    "../std/cell.rt",
    "Apart[Ref[Nothing .. A], Ref[Nothing .. A]]",
    "Apart[Ref[A], Ref[A]]",
  ],
];
