; The grammar accepts a block with no statement; Python does not.
((block) @invalid
  (#not-match? @invalid "(^|\n)[ \t]*[^#\\s]"))

; Nor does Python take these arguments: a plain one after a named one, and one name twice.
(argument_list [(keyword_argument) (dictionary_splat)] . (expression) @invalid)

(argument_list
  (keyword_argument name: (_) @_earlier)
  (keyword_argument name: (_) @invalid)
  (#eq? @_earlier @invalid))

; A bare star needs a parameter after it.
(parameters (keyword_separator) @invalid .)
