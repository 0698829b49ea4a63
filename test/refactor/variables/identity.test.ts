import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

const java = (body: string) =>
  `class A { boolean same(String a, String b) { return a == b; } void f(String s) { ${body} } }`;

describe("the name of a JavaScript function", () => {
  refuses("inline-variable", [
    ["a.js", "const x = () => 1;\nlog(x.name);", "function's name"],
    ["a.js", "const x = class {};\nconsole.log(x);", "function's name"],
    ["a.js", "function show(f) { log(f.name); }\nconst x = () => 1;\nshow(x);", "function's name"],
    ["a.js", "const x = () => 1;\nfor (const step of [x]) log(step.name, step());", "function's name"],
  ]);
  refuses("extract-variable", [["a.js", "function show(f) { log(f.name); }\nshow(«() => 1»);", "function's name"]]);
  applies("inline-variable", [
    ["a.js", "const x = (user) => user.name;\nlog(users.map(x));", "users.map((user) => user.name)"],
    ["a.js", "const x = () => 1;\nconst box = { x };\nlog(box.x.name, box.x());", "{ x: () => 1 }"],
    ["a.js", "const x = function own() {};\nlog(x.name);", "function own() {}.name"],
  ]);
});

describe("Java's == on objects", () => {
  refuses("inline-variable", [
    ["A.java", java('String x = "a"; g(x + "b" == "ab");'), "compares objects"],
    ["A.java", java('String x = s + "!"; g(same(x, x));'), "compares objects"],
    ["A.java", java("Integer x = 1000; Integer y = x; g(x == y);"), "compares objects"],
  ]);
  refuses("extract-variable", [["A.java", java('g(same(«s + "!"», s + "!"));'), "compares objects", { all: true }]]);
  refuses("extract-function", [["A.java", java('g(«"a"» + "b" == "ab");'), "compares objects"]]);
  applies("extract-variable", [["A.java", java('g(«"a"» + "b" == "ab");'), 'final String x = "a";']]);
  applies("inline-variable", [
    ["A.java", java('String x = s + "!"; g(x == null, x);'), 'g(s + "!" == null, s + "!")'],
    ["A.java", java("String x = s; g(same(x, s));"), "same(s, s)"],
  ]);
});

describe("a JavaScript pattern with the flag g", () => {
  applies("extract-constant", [["a.js", 'const f = (s) => s.replace(«/a/g», "");', 's.replace(x, "")']]);
  refuses("extract-constant", [["a.js", "const f = (s) => «/a/g».test(s);", "new object"]]);
});

describe("the name of a new Rust variable", () => {
  refuses("extract-variable", [
    ["a.rs", "fn f(n: u8) -> u8 { «n + 1» }", "may match", { name: "None" }],
    ["a.rs", "use Colour::*;\nfn f(n: u8) -> u8 { «n + 1» }", "may match", { name: "Red" }],
    ["a.rs", "static x: u8 = 1;\nfn f(n: u8) -> u8 { «n + 1» }", "may match"],
  ]);
  applies("extract-variable", [["a.rs", "fn f(n: u8) -> u8 { «n + 1» }", "let N = n + 1;", { name: "N" }]]);
});
