// Small programs for the two servers that `npm test` does not run. Syntax alone refuses each request.

import fs from "node:fs";
import path from "node:path";
import type { Check, Project } from "./check.js";

function projectOf(files: Readonly<Record<string, string>>, check: string): Project {
  const copyTo = (folder: string): void => {
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), text);
    }
  };
  return { name: "a sample", copyTo, check };
}

const rust = projectOf(
  {
    "Cargo.toml": '[package]\nname = "sample"\nedition = "2021"\n',
    "src/main.rs": `struct Square;
struct Crate;
impl Square {
    fn size(&self) -> u32 { 4 }
}
impl Crate {
    fn size(&self) -> u32 { 1 }
}
fn main() {
    let total: u32 = [(Square, Crate)].into_iter().rev().map(|(one, _)| one.size()).sum();
    let widths = "a b".split(' ').fold(Vec::new(), |mut all, word| { all.push(word.len()); all });
    assert_eq!(total as usize, widths.len() * 2);
}
`,
  },
  "cargo run --quiet",
);

const java = projectOf(
  {
    "src/shop/Square.java": `package shop;
public class Square {
    public int size() { return 4; }
    public boolean isEmpty() { return false; }
}
`,
    "src/Main.java": `import java.util.*;
import java.util.stream.*;
public class Main {
    public static void main(String[] args) {
        var groups = Stream.of(new shop.Square()).collect(Collectors.groupingBy(one -> "é😀"));
        var lengths = Stream.of("a").collect(Collectors.groupingBy(String::length));
        groups.forEach((key, all) -> System.out.println(all.isEmpty() + " " + all.get(0).size()));
        System.out.println(lengths.keySet());
        System.out.println(groups.keySet());
    }
}
`,
  },
  "javac -d out src/Main.java src/shop/Square.java && java -cp out Main",
);

const javaWithoutLibrary = projectOf(
  {
    "src/Main.java": `import other.Parsers;
public class Main {
    static Main parse(String text) { return null; }
    Object read() { return Parsers.all().get(0).parse(""); }
}
`,
  },
  "true",
);

export const SAMPLES: readonly Check[] = [
  {
    server: "rust-analyzer",
    project: rust,
    step: "safe-delete",
    options: { name: "size", file: "src/main.rs", lines: 7 },
  },
  {
    server: "rust-analyzer",
    project: rust,
    step: "extract-function",
    options: { name: "check", file: "src/main.rs", lines: 12 },
  },
  { server: "jdtls", project: java, step: "safe-delete", options: { name: "isEmpty", file: "src/shop/Square.java" } },
  {
    server: "jdtls",
    project: java,
    step: "extract-function",
    options: { name: "show", file: "src/Main.java", lines: 8 },
  },
  // The file does not import `Square`, though jdtls finds it.
  {
    server: "jdtls",
    project: java,
    step: "extract-function",
    options: { name: "show", file: "src/Main.java", lines: 9 },
    refusal: /cannot be worked out/,
  },
  // For a call that it cannot resolve, jdtls points to any `parse`.
  {
    server: "jdtls",
    project: javaWithoutLibrary,
    step: "rename",
    options: { name: "parse", to: "of", file: "src/Main.java", lines: 3 },
    refusal: /cannot be resolved for sure/,
  },
];
