// Objects that are printed by code which knows them only as an `object` or a `T`.

import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

const SHOWN = /printed or stored/;

const csharp = (code: string, others = "") => ({
  "C.cs": "enum C { ‹Red›, Blue }",
  "A.cs": `class A { void F(Log log) { ${code} } }`,
  "Log.cs": others,
});
const java = (code: string, others = "") => ({
  "C.java": "enum C { ‹RED›, BLUE }",
  "A.java": `import java.util.*;\nclass A { void f(Log log) { ${code} } }`,
  "Log.java": others,
});

describe("the member of an enum", () => {
  refuses("in a variable of type `object`", csharp("object o = C.Blue; Console.WriteLine(o);"), SHOWN);
  refuses(
    "in a method of another object",
    csharp("log.Put(C.Red);", 'class Log { public string Put<T>(T x) => $"{x}"; }'),
    SHOWN,
  );
  refuses(
    "in a list of objects",
    csharp("var all = new List<object>(); all.Add(C.Red); foreach (var x in all) Console.Write(x);"),
    SHOWN,
  );
  refuses("in an array of objects", csharp('var all = new object[] { C.Red }; string.Join(",", all);'), SHOWN);
  refuses(
    "that an observer is told",
    csharp(
      "Log.Show(new Lamp());",
      `class Lamp : IObservable<C> {}
       class Log {
         static string Text(object value) => $"{value}";
         public static void Show<T>(IObservable<T> source) { source.Subscribe(value => Text(value)); }
       }`,
    ),
    SHOWN,
  );
  refuses(
    "in a field of a generic class",
    java("new Log<>(C.RED).show();", 'class Log<T> { T v; Log(T v) { this.v = v; } String show() { return "" + v; } }'),
    SHOWN,
  );
  refuses(
    "in a result of type `Object`",
    java('String s = "" + log.get();', "class Log { Object get() { return C.RED; } }"),
    SHOWN,
  );
  refuses("that a library logs", java('logger.info("{}", C.RED);'), SHOWN);
  refuses("that a method reference prints", java("List.of(C.RED).forEach(System.out::println);"), SHOWN);

  renames("in collections whose size is printed", {
    "A.java": `
      import java.util.*;
      enum C { ‹RED›, BLUE }
      class A {
        static <T> T first(List<T> all) { System.out.println("of " + all.size()); return all.get(0); }
        static void show(Object text) { System.out.println(text); }
        static String label(C c) { return c == C.‹RED› ? "stop" : "go"; }
        void f(Map<C, Integer> counts) {
          List<C> all = List.of(C.‹RED›);
          show(label(first(all)) + counts.get(C.‹RED›) + all.stream().filter(c -> c != C.BLUE).count());
          all.stream().map(c -> label(c)).forEach(System.out::println);
          counts.forEach((c, n) -> show(label(c) + n));
          show(first(List.of("a")));
        }
      }`,
  });
  renames("beside a generic class that prints others", {
    "A.cs": `
      enum C { ‹Red› }
      class Box<T> { public T V; public Box(T v) { V = v; } }
      class A {
        void F(Dictionary<C, int> counts) {
          var box = new Box<C>(C.‹Red›);
          Console.WriteLine($"{new Box<int>(1).V} {box.V == C.‹Red›} {counts[C.‹Red›]} {counts.Count} {(int)box.V}");
          foreach (var pair in counts) Console.WriteLine(pair.Value);
        }
      }`,
  });
});

describe("a field", () => {
  refuses(
    "that a method of another object encodes",
    {
      "P.cs": "class P { public int ‹X›; }\nclass A { void F(Store s) { s.Save(new P()); } }",
      "S.cs": "class Store { public void Save<T>(T x) { JsonSerializer.Serialize(x); } }",
    },
    SHOWN,
  );
  refuses(
    "that a Go method prints",
    {
      "p.go": "package a\ntype P struct{ ‹x› int }\nfunc f(l Log) { l.Put(P{}) }",
      "l.go": 'package a\ntype Log struct{}\nfunc (Log) Put(v any) { fmt.Printf("%+v", v) }',
    },
    SHOWN,
  );
  refuses(
    "that a Rust method prints",
    {
      "lib.rs":
        '#[derive(Debug)]\nstruct P { ‹x›: u8 }\nstruct Log;\nimpl Log { fn put<T: Debug>(&self, v: T) { println!("{v:?}") } }\nfn f(l: Log) { l.put(P { x: 1 }) }',
    },
    SHOWN,
  );
  refuses(
    "that a Python method prints",
    {
      "a.py": "from b import Log\n@dataclass\nclass P:\n    ‹x›: int\nLog().put(P(1))",
      "b.py": "class Log:\n    def put(self, v): print(v)",
    },
    SHOWN,
  );
});

describe("the member of an enum that another object holds", () => {
  renames("whose `name` is printed in Python", {
    "a.py": `
      class Size(Enum):
          ‹BIG› = 1
      class Item:
          name: str
          size: Size
      def show(items: list[Item]):
          for item in items: print(item.name)`,
  });
  renames("whose parts are printed in Java", {
    "A.java": `
      enum Size { ‹BIG› }
      record Item(String name, String title, Size size) {}
      class Cart implements Iterable<Item> {
        void show(Item one, Cart cart) { for (var item : cart) System.out.println(one.name() + item.title()); }
      }`,
  });
  renames("that a TypeScript guard tests", {
    "a.ts": "interface P { ‹n›: 1 }\nfunction isP(x: unknown): x is P { return true; }\nconsole.log(isP(1));",
  });
});
