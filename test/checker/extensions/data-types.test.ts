import { cases } from "../../support/rule-cases";

cases("the kind of a data type", {
  "one that mentions a type which is no container is none itself":
    "data Outer = Outer(Inner) and data Inner = Inner(Ref[Int])\nOuter(Inner(a)) //: Outer^a",
  "variance passes through a group":
    "data One[A] = One(Two[A]) and data Two[A] = Two(A -> Unit)\nfun (x: One[Ref[Int]^a]) => (x : One[Ref[Int]^{a, b}]) // error: qualifier-mismatch",
  "a parameter that is taken in can be narrowed":
    "data Sink[A] = Sink(put: A -> Unit)\nfun (x: Sink[Ref[Int]^{a, b}]) => (x : Sink[Ref[Int]^a .. Top^{a, b}]).put(a)",
  "a qualifier that is taken in has two sides too":
    "data Only[q] = Only(use: Ref[Int]^q -> Unit)\nfun (x: Only[a]) => (x : Only[{a, b}]) // error: qualifier-mismatch",
  "plain data keeps a qualifier that a field uses":
    "data Odd[A] = Odd(cell: Ref[Int]^A)\nlet odd = Odd[Int^a](a)\n(odd : Odd[Int]) // error: qualifier-mismatch\npar(fun () => odd.cell := 1)(fun () => a := 1) // error: separation",
  "also in a join":
    "data Odd[A] = Odd(cell: Ref[Int]^A)\n(if true then Odd[Int^a](a) else Odd[Int^b](b)).cell //: Ref[Int]^{a, b}",
  "also beside a part that is left open":
    "data Odd[A] = Odd(cell: Ref[Int]^A, rest: Option[A])\n(1 :: nil).fold(Odd(a, None)) { _, _ => Odd(b, None) }.cell //: Ref[Int]^{a, b}",
  "and loses one that none does": "data Lazy[A] = Lazy(get: Unit -> A)\n(Lazy[Int^a](fun () => 1) : Lazy[Int])",
  "an alias may write a qualifier, which makes it no container":
    "type Fixed[A] = Pair[A^a, Int]\ndata Holder[A] = Holder(it: Fixed[A])\nfun (h: Holder[Ref[Int]]) => fst(h.it) //: (Holder[Ref[Int]] -> Ref[Int]^a)^a",
  "a covariant argument has one side": "type T = Option[Int .. Int] // error: ill-formed-type",
  "an argument that is kept cannot be fresh":
    "data Lazy[A] = Lazy(get: Unit -> A)\ntype T = Lazy[Ref[Int]^◆] // error: ill-formed-type",
  "a parameter has no bound": "data T[A <: Int] = T(A) // error: ill-formed-type",
  "a field takes no `*`": "data T = T(Ref[Int]^*) // error: ill-formed-type",
  "a wrong field is one mistake": "data T = T(it: Gone) // error: unbound-name\nT(1).it + 1; match T(a) { T(x) => !x }",
  "types of one name are different": "data T = A\nlet old = A\ndata T = A\n(old : T) // error: type-mismatch",
  "an extern type has two sides":
    "extern type Box[A]\nextern let box: Box[Ref[Int]^a]\n(box : Box[Nothing .. Top^a])\n(box : Box[Top^a]) // error: type-mismatch",
  "the prelude's types give way to a variable":
    "let Option = ref 0\ndef f[q](r: Ref[Int]^q) = r\nf[Option](Option) //: Ref[Int]^Option",
});

cases(
  "a user's own list joins its elements as List does",
  {
    "where a later one makes a cell": "Cons(Pair(a, a), Cons(Pair(ref 0, b), Nil))",
    "where a later one is a new cell of something else":
      "let x = ref a\n!match Cons(x, Cons(ref b, Nil)) { Cons(first, _) => first, Nil => x }",
    "and a new cell still takes the type of an earlier one":
      "let x: Ref[Ref[Int]^{a, b}] = ref a\nCons(x, Cons(ref b, Nil)) //: MyList[Ref[Ref[Int]^{a, b}]]^{◆, x}",
  },
  "data MyList[A] = Nil | Cons(head: A, tail: MyList[A])\n",
);

cases("the qualifier of a container", {
  "is the union of its arguments' own":
    "def f[A, E](r: Result[A, E]) = r\nf(Ok[Ref[Int], Int](a)) //: Result[Ref[Int], Int]^a",
  "takes what is written on an argument": "(Ok(b) : Result[Ref[Int]^a, Int]) // error: qualifier-mismatch",
  "is by position where an argument has none": "(Err(b) : Result[Ref[Int]^a, Ref[Int]])",
  "takes the growth of an argument":
    "(Some(ref a) : Option[mu r.Ref[Nothing .. Ref[Int]^r]]) //: Option[mu r.Ref[Nothing .. Ref[Int]^r]]^{◆, a}",
});

cases(
  "inference with constructors",
  {
    "a constant is instantiated": "None //: Option[Nothing]",
    "or takes its written argument": "None[Int] //: Option[Int]",
    "branches join": 'if true then Ok(1) else Err("no") //: Result[Int, String]',
    "a constant takes the other branch's type": "if true then None else Some(a) //: Option[Ref[Int]]^a",
    "a fold may start from a constant": "(a :: nil).fold(None) { x, _ => Some(x) } //: Option[Ref[Int]]^a",
    "a constructor is a function": "map(a :: nil, Some) //: List[Option[Ref[Int]]]^a",
    "arms join":
      "match Some(1) { Some(_) => Pair(a, nil), None => Pair(b, 1 :: nil) } //: Pair[Ref[Int]^{a, b}, List[Int]]^{a, b}",
    "an argument that may not grow takes the expected type":
      "(Apart(Pair(a, 1), Pair(b, 2)) : Apart[Pair[Ref[Int], Int], Pair[Ref[Int], Int]])",
    "a fresh value goes into a type that keeps its argument":
      "data Lazy[A] = Lazy(it: A, get: Unit -> Unit)\nLazy(ref 0, fun () => ()) //: Lazy[Ref[Int]]^◆",
  },
  "def map[A, B](items: List[A], change: A -> B) = items.fold(nil) { x, r => change(x) :: r }\n",
);

cases("`and`", {
  "needs full signatures": "def f(n: Int): Int = g(n)\nand def g(n: Int) = f(n) // error: needs-annotation",
  "works in a block":
    "fun () => { def f(): Unit = g()\n  and def g(): Unit = a := 1\n  f } //: (Unit -> (Unit -> Unit)^a)^a",
  "may give a result ◆":
    "def f(n: Int): Ref[Int] = g(n)\nand def g(n: Int): Ref[Int] = if n == 0 then ref 0 else f(n - 1)\nf(1) //: Ref[Int]^◆",
  "joins a type and a function":
    "def size(t: T): Int = match t { E => 0, N(r) => 1 + size(r) }\nand data T = E | N(T)\nsize(N(E)) //: Int",
});
