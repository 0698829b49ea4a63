description: Write Object.prototype.hasOwnProperty.call as Object.hasOwn. Needs ES2022.
steps:
  - rewrite: &has-own
      language: javascript
      rule:
        pattern: Object.prototype.hasOwnProperty.call($OBJECT, $KEY)
        # A file that tests for the new method, or supplies it, needs the old one.
        not:
          inside:
            kind: program
            stopBy: end
            regex: Object\.hasOwn\b\s*[^\s(]|["']hasOwn["']
      replace: Object.hasOwn($OBJECT, $KEY)
  - rewrite:
      <<: *has-own
      language: typescript
  - rewrite:
      <<: *has-own
      language: tsx
tests:
  - file: a.js
    before: |
      if (!Object.prototype.hasOwnProperty.call(options, "a")) fail();
    after: |
      if (!Object.hasOwn(options, "a")) fail();
  - name: leaves an object's own method
    file: a.js
    before: |
      options.hasOwnProperty("a");
  - name: leaves a polyfill, which would call itself
    file: a.js
    before: |
      Object.hasOwn ??= (object, key) => Object.prototype.hasOwnProperty.call(object, key);
