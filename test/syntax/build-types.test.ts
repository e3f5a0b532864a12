import { itGivesOneError } from "./one-error";
import { itParses } from "./trees";

describe("types", () => {
  itParses([
    [
      "type R = mu s.{ a: Top^s, b: { c: Int } }",
      "typeAlias(R recordType(s [(a qualifiedType(Top qualifier([s]))) (b recordType([(c Int)]))]))",
    ],
    [
      "f[{ file: File }, {a, m.b}, {}, m.c, M.d, m.T]",
      "call(f [recordType([(file File)]) qualifier([a m.b]) qualifier qualifier([m.c]) qualifier([M.d]) m.T])",
    ],
    [
      "type T = D[W .. R, a .. {a, b}, X]",
      "typeAlias(T namedType(D [sides(W R) sides(qualifier([a]) qualifier([a b])) X]))",
    ],
    ["type T = Ref[W .. R]", "typeAlias(T namedType(Ref [sides(W R)]))"],
    [
      "type T = mu s.m.Stack[Int]^m.count",
      "typeAlias(T qualifiedType(namedType(s m.Stack [Int]) qualifier([m.count])))",
    ],
    [
      "type F = { a: Int }^r -> { b: Int }",
      "typeAlias(F arrowType((qualifiedType(recordType([(a Int)]) qualifier([r]))) recordType([(b Int)])))",
    ],
  ]);

  itGivesOneError([
    ["type R = {}", "{", /a field at least/],
    ["type R = { a: Int, a: Int }", "a", /written twice/],
  ]);
});
