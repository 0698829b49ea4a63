const LINES = 5000;

export interface Sample {
  readonly file: string;
  readonly open?: string;
  /** A function, with `#` for its number. Its second line declares `area`. */
  readonly each: string;
  /** A function `unused`, which calls `room300` and has the number 12. */
  readonly caller: string;
  readonly close?: string;
}

const braced = (header: string, declare: string, loop: string, print: string): string => `${header} {
  ${declare} area = width * depth + #;
  ${loop} {
    if (area > step * 2) {
      ${print}
    }
  }
  return area - width;
}
`;

export const SAMPLES: readonly Sample[] = [
  {
    file: "main.ts",
    each: braced(
      "function room#(width: number, depth: number): number",
      "const",
      "for (let step = 0; step < depth; step++)",
      "console.log(`${step} of ${width}`);",
    ),
    caller: "function unused(): number {\n  return room300(12, 5);\n}\n",
  },
  {
    file: "main.py",
    each: 'def room#(width, depth):\n    area = width * depth + #\n    for step in range(depth):\n        if area > step * 2:\n            print(f"{step} of {width}")\n    return area - width\n\n',
    caller: "def unused():\n    return room300(12, 5)\n",
  },
  {
    file: "main.go",
    open: 'package main\n\nimport "fmt"\n',
    each: braced(
      "func room#(width, depth int) int",
      "var",
      "for step := 0; step < depth; step++",
      'fmt.Println(step, "of", width)',
    ),
    caller: "func unused() int {\n  return room300(12, 5)\n}\n",
  },
  {
    file: "main.rs",
    each: braced(
      "fn room#(width: u32, depth: u32) -> u32",
      "let",
      "for step in 0..depth",
      'println!("{step} of {}", width);',
    ),
    caller: "fn unused() -> u32 {\n  room300(12, 5)\n}\n",
  },
  {
    file: "Main.java",
    open: "class Main {\n",
    close: "}\n",
    each: braced(
      "static int room#(int width, int depth)",
      "int",
      "for (int step = 0; step < depth; step++)",
      'System.out.println(step + " of " + width);',
    ),
    caller: "static int unused() {\n  return room300(12, 5);\n}\n",
  },
  {
    file: "Main.cs",
    open: "class Rooms {\n",
    close: "}\n",
    each: braced(
      "static int room#(int width, int depth)",
      "int",
      "for (int step = 0; step < depth; step++)",
      'Console.WriteLine($"{step} of {width}");',
    ),
    caller: "static int unused() {\n  return room300(12, 5);\n}\n",
  },
  {
    file: "main.rb",
    each: 'def room#(width, depth)\n  area = width * depth + #\n  depth.times do |step|\n    if area > step * 2\n      puts "#{step} of #{width}"\n    end\n  end\n  area - width\nend\n',
    caller: "def unused\n  room300(12, 5)\nend\n",
  },
];

export function textOf({ open = "", each, caller, close = "" }: Sample): string {
  const count = Math.ceil(LINES / (each.split("\n").length - 1));
  const functions = Array.from({ length: count }, (_, number) => each.replace(/#(?!\{)/g, String(number)));
  return [open, ...functions, caller, close].join("");
}
