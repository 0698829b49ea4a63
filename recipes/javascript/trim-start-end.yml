description: Write trimLeft and trimRight as trimStart and trimEnd.
steps:
  - rewrite: &trim
      language: javascript
      rule:
        pattern: $TEXT.$OLD()
        # A file that defines a method of that name means its own, and one that tests for the new name needs the old.
        not:
          inside:
            kind: program
            stopBy: end
            regex: (?m)^\s*(\w+ )*trim(Left|Right)\(.*\{|prototype\.trim(Left|Right)\s*=|\.trim(Start|End)\b\s*[^\s(]
      constraints:
        OLD: { regex: ^trim(Left|Right)$ }
        TEXT: { not: { any: [{ kind: this }, { kind: super }] } }
      transform:
        LEFT: { replace: { source: $OLD, replace: Left, by: Start } }
        NEW: { replace: { source: $LEFT, replace: Right, by: End } }
      replace: $TEXT.$NEW()
  - rewrite:
      <<: *trim
      language: typescript
  - rewrite:
      <<: *trim
      language: tsx
tests:
  - file: a.js
    before: |
      line.trimLeft().trimRight();
    after: |
      line.trimStart().trimEnd();
  - name: leaves functions that take the text, and a class's own method
    file: a.ts
    before: |
      _.trimLeft(line, "-");
      this.trimRight();
  - name: leaves a file that has a method of that name
    file: a.js
    before: |
      class Rope {
        trimLeft() {}
      }
      new Rope().trimLeft();
