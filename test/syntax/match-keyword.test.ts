import { itParses } from "./trees";

describe("`match` is a keyword only before a subject and arms", () => {
  itParses([
    ["match(x)", "call(match [x])"],
    ["match - 1", "operation([match 1] [-])"],
    ["match(x)\n{ y }", "call(match [x]); block([y])"],
    ["match\n{ y }", "match; block([y])"],
    ["match(x).fold(0) { a, b => a }", "fold(call(match [x]) 0 a b block([a]))"],
    ["match (x) { _ => 1 }", "match(group(x) [(_ 1)])"],
    ["match (x)\n{ _ => 1 }", "match(group(x) [(_ 1)])"],
    ["match x\n{\n  _ => 1\n}", "match(x [(_ 1)])"],
    ["match !r { _ => 1 }", "match(prefix(! r) [(_ 1)])"],
    ["match -1 { _ => 1 }", "match(prefix(- 1) [(_ 1)])"],
    ["match { a: 1 } { _ => 1 }", "match(record([(a 1)]) [(_ 1)])"],
    ["match match { match if match => match }", "match(match [(match match match)])"],
    ["match match(x) { _ => 1 }", "match(call(match [x]) [(_ 1)])"],
    ["match match x { _ => 1 } { _ => 2 }", "match(match(x [(_ 1)]) [(_ 2)])"],
    ["match xs.fold(0) { a, b => a } { _ => 1 }", "match(fold(xs 0 a b block([a])) [(_ 1)])"],
    ["match r.fold(0) { a => 1 }", "match(call(field(r fold) [0]) [(a 1)])"],
    ["match r.match(x) { _ => 1 }", "match(call(field(r match) [x]) [(_ 1)])"],
  ]);
});
