import { describe, expect, it } from "vitest";
import { folderWith } from "../support/folder.js";
import { runStep } from "../support/steps.js";

const DECLARATIONS = `module Fast
  def speed = 2
end
class Car
  def speed = 1
  def report = speed
end
`;
const inline = (folder) => runStep(folder, "inline-function", { name: "speed", file: "a.rb", only: 6 });
const rename = (folder) => runStep(folder, "rename", { name: "speed", to: "pace", file: "a.rb", lines: 5 });

describe.each([
  "class Car; prepend Fast; end",
  "Car.prepend(Fast)",
  "Car.send(:prepend, Fast)",
  "car = Car.new; car.extend(Fast)",
  "def tune(thing) = thing.extend(Fast)",
  "class Van < Car; def self.tune! = include(Fast); end",
  "class Van < Car; include Fast if ENV['FAST']; end",
  "module Kit; include Fast; end; Car.prepend(Kit)",
  "module Kit; def self.included(base) = base.include(Fast); end; class Van < Car; include Kit; end",
])("a Ruby method that a module overrides through `%s`", (mixing) => {
  it("is not inlined", async () => {
    await expect(inline(folderWith({ "a.rb": DECLARATIONS + mixing }))).rejects.toThrow("overridden");
  });

  it("is renamed together with the module's", async () => {
    const folder = folderWith({ "a.rb": DECLARATIONS + mixing });
    await rename(folder);
    expect(folder.read("a.rb")).toBe(DECLARATIONS.replaceAll("speed", "pace") + mixing);
  });
});

it.each([
  "class Boat; end; Boat.include(Fast)",
  "module Kit; def self.included(base) = base.extend(Fast); end; class Boat; include Kit; end",
])("leaves a module out of it that only another class gets: `%s`", async (mixing) => {
  const [inlined, renamed] = [1, 2].map(() => folderWith({ "a.rb": DECLARATIONS + mixing }));
  await inline(inlined);
  await rename(renamed);
  expect(inlined.read("a.rb")).toContain("def report = 1");
  expect(renamed.read("a.rb")).toContain("def speed = 2");
});
