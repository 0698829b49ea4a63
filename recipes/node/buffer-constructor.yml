description: Replace the deprecated Buffer constructor where its argument shows which replacement is meant.
steps:
  - rewrite: &from
      language: javascript
      rule:
        pattern: new Buffer($$$ARGS)
        has:
          field: arguments
          has: { nthChild: 1, any: [{ kind: string }, { kind: template_string }, { kind: array }] }
        # A file that tests for the new functions, supplies them or has a Buffer of its own needs the constructor.
        not: &needs-constructor
          inside:
            kind: program
            stopBy: end
            regex: \bBuffer\.(from|alloc)\b\s*[^\s(]|\b(class|function)\s+Buffer\b|\bBuffer\b.*(from\s+|require\()["']\.
      replace: Buffer.from($$$ARGS)
  - rewrite:
      <<: *from
      language: typescript
  - rewrite:
      <<: *from
      language: tsx
  - rewrite: &alloc
      language: javascript
      rule:
        pattern: new Buffer($SIZE)
        not: *needs-constructor
      constraints:
        SIZE: { kind: number }
      replace: Buffer.alloc($SIZE)
  - rewrite:
      <<: *alloc
      language: typescript
  - rewrite:
      <<: *alloc
      language: tsx
tests:
  - file: a.js
    before: |
      send(new Buffer("YQ==", "base64"), new Buffer([1]), new Buffer(16));
    after: |
      send(Buffer.from("YQ==", "base64"), Buffer.from([1]), Buffer.alloc(16));
  - name: leaves an argument that could be a size or content
    file: a.ts
    before: |
      send(new Buffer(input));
  - name: leaves a fallback for old versions of Node
    file: a.js
    before: |
      send(Buffer.from ? Buffer.from("a") : new Buffer("a"));
  - name: leaves a project's own class
    file: a.js
    before: |
      import { Buffer } from "./buffer.js";

      send(new Buffer(16));
