import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { describeWith } from "../../support/toolchain.js";

const UNITS = `def convert(km, digits=1):
    """Does convert a distance.

    >>> convert(10, digits=0)  # convert
    6.0
    >>> for km in [1]:
    ...     print("convert", 2 // 1 * convert(km), f"{convert(km)}")
    convert 1.2 0.6
    """
    return round(km * 0.62, digits)


class Trip:
    """
    >>> Trip(km=2).miles(), Trip(km=2).km
    (1.2, 2)
    """

    def __init__(self, km):
        self.km = km

    def miles(self):
        return convert(self.km)
`;
const GUIDE = '"""\n>>> import units\n>>> units.convert(1)\n0.6\n"""\n';

const CRATE = `//! \`\`\`
//! # use units::convert;
//! assert_eq!(convert(10), 6); // convert
//! \`\`\`

/// See convert.
///
/// \`\`\`text
/// convert(1)
/// \`\`\`
/// \`\`\`rust,no_run
/// let miles = units::convert(1);
/// \`\`\`
pub fn convert(km: u32) -> u32 { km * 62 / 100 }
`;

const warningsOf = (report) => report.notes.map(({ message }) => message).join("\n");

describeWith(["python3"], "a rename in doctests", () => {
  it.each([
    [{ name: "convert", to: "to_miles" }, 3],
    [{ name: "digits", to: "places" }, 1],
    [{ name: "miles", to: "length" }, 1],
    [{ name: "km", to: "kilometres", lines: 19 }, 1],
    [{ name: "km", to: "distance", lines: 23 }, 1],
  ])("leaves them passing: %j", async (request, count) => {
    const folder = folderWith({ "units.py": UNITS, "guide.py": GUIDE });
    const report = await runStep(folder, "rename", { ...request, file: "units.py" });
    expect(warningsOf(report)).toContain("were changed too");
    expect(warningsOf(report).match(/^ {2}\w+\.py:\d+: /gm)).toHaveLength(count);
    execFileSync("python3", ["-B", "-m", "doctest", "units.py", "guide.py"], { cwd: folder.root });
    expect(folder.read("units.py")).toMatch(/Does convert a distance[\s\S]*# convert\n[\s\S]*print\("convert"/);
  });
});

describe("an example", () => {
  it("of Rust is renamed only in the blocks that are compiled", async () => {
    const folder = folderWith({ "lib.rs": CRATE });
    await runStep(folder, "rename", { name: "convert", to: "to_miles", file: "lib.rs" });
    expect(folder.read("lib.rs")).toBe(CRATE.replace(/(?<=::|\(|fn )convert/g, "to_miles"));
  });

  it.each([
    ["another declaration has the name", "class Other:\n    def miles(self):\n        return 1\n", "miles"],
    ["it declares the name itself", '"""\n>>> import units\n>>> convert = str\n"""\n', "convert"],
  ])("is listed and left alone where %s", async (_, other, name) => {
    const folder = folderWith({ "units.py": UNITS, "other.py": other });
    const report = await runStep(folder, "rename", { name, to: "renamed", file: "units.py" });
    expect(warningsOf(report)).toMatch(/were not changed:\n.*\.py:\d+: /);
    expect(folder.read("units.py")).not.toMatch(/>>>.*renamed/);
  });

  it("of another module's function is no concern", async () => {
    const folder = folderWith({ "units.py": "def convert(): pass\n", "other.py": '"""\n>>> convert(1)\n"""\n' });
    const report = await runStep(folder, "rename", { name: "convert", to: "to_miles", file: "units.py" });
    expect(report.notes ?? []).toEqual([]);
  });

  it("that calls a function which is inlined and deleted is listed", async () => {
    const folder = folderWith({ "a.py": '"""\n>>> one()\n1\n"""\ndef one():\n    return 1\nprint(one())\n' });
    const report = await runStep(folder, "inline-function", { name: "one", file: "a.py", delete: true });
    expect(warningsOf(report)).toContain("a.py:2: one()");
  });

  it("that uses what safe-delete removes is listed, unless it goes along", async () => {
    const folder = folderWith({ "lib.rs": CRATE });
    const report = await runStep(folder, "safe-delete", { name: "convert", file: "lib.rs" });
    expect(warningsOf(report).match(/lib\.rs:\d+/g)).toEqual(["lib.rs:2", "lib.rs:3"]);
  });
});
