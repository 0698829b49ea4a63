; The captures are explained in src/refactor/analysis/roles.ts.

[(line_comment) (block_comment)] @comment
(source_file (_) @statement)
(block (_) @statement)
(mod_item body: (declaration_list (_) @statement))
[(attribute_item) (inner_attribute_item)] @annotation @key
[(block) (if_expression) (while_expression) (for_expression) (match_arm)] @scope
(mod_item body: (_) @scope @module)
(match_arm value: (_) @body)
(else_clause (if_expression) @body)
[(visibility_modifier) (function_modifiers)] @modifiers

; Expressions

[(integer_literal) (float_literal) (boolean_literal) (char_literal) (string_literal) (raw_string_literal) (unit_expression)] @literal
[(array_expression) (struct_expression)] @allocation
[
  (tuple_expression) (range_expression) (if_expression) (match_expression) (unsafe_block) (loop_expression)
  (scoped_identifier)
] @expression
(array_expression length: (_) @fixed)
(parenthesized_expression) @parenthesized
(self) @self
(binary_expression) @binary
(unary_expression) @unary
(unary_expression "*") @dereference
(reference_expression) @unary @address
(binary_expression operator: ["&&" "||"] right: (_) @guarded)
(let_chain (_) (_) @guarded)
(field_expression value: (_) @member.object field: (_) @member.name) @member
(index_expression . (_) @index.object) @index
(type_cast_expression value: (_) @cast.value type: (_) @cast.type) @cast
(call_expression function: (_) @call.callee arguments: (_) @call.arguments) @call
(generic_function function: (_) @fixed-shape)
(macro_invocation macro: (_) @key) @expression @macro
[(token_tree) (macro_rule)] @opaque
(await_expression) @await @expression
(try_expression) @propagate @expression
(async_block) @function @closure @shares-receiver
(unsafe_block) @protected

; Names

[(identifier) (type_identifier)] @name
[
  (type_identifier) (primitive_type) (scoped_type_identifier) (generic_type) (reference_type) (tuple_type) (array_type)
  (function_type) (type_arguments) (trait_bounds) (where_clause)
] @type
(array_type length: (_) @value-in-type @fixed)
(scoped_identifier path: (_) @type)
(scoped_identifier name: (_) @key)
(scoped_type_identifier name: (_) @key)
[(lifetime) (label)] @key
(enum_variant name: (_) @key)
(macro_definition name: (_) @key)
(shorthand_field_initializer (identifier) @shorthand)
(shorthand_field_identifier) @name @shorthand
(use_declaration) @fixed
(use_declaration argument: (identifier) @declarator @import)
(use_declaration argument: (scoped_identifier name: (_) @declarator @import))
(use_list (identifier) @declarator @import)
(use_list (scoped_identifier name: (_) @declarator @import))
(use_as_clause alias: (_) @declarator @import)
(mod_item name: (_) @declarator @type-parameter @module)

(let_declaration pattern: (_) @declarator.target) @declarator @declaration
(let_declaration type: (_) @declarator.type)
(let_declaration value: (_) @declarator.value)
(let_declaration alternative: (_) @guarded)
(let_condition pattern: (_) @declarator.target value: (_) @declarator.value) @declarator
(match_pattern . (_) @declarator @fixed)
(const_item name: (_) @declarator.target type: (_) @declarator.type) @declarator @declaration @constant
(static_item name: (_) @declarator.target type: (_) @declarator.type) @declarator @declaration @hoisted
(const_item value: (_) @declarator.value)
(static_item value: (_) @declarator.value)
[
  (tuple_pattern) (tuple_struct_pattern) (struct_pattern) (field_pattern) (slice_pattern) (mut_pattern) (ref_pattern)
  (reference_pattern) (captured_pattern) (or_pattern) (tuple_expression)
] @destructuring
(tuple_struct_pattern type: (_) @unbound @fixed-shape)
(struct_pattern type: (_) @unbound)
((identifier) @capitalized (#match? @capitalized "^[A-Z]"))
(assignment_expression left: (_) @assignment.target right: (_) @assignment.value) @assignment
(compound_assignment_expr left: (_) @assignment.target right: (_) @assignment.value) @assignment @update

; Functions and types

(function_item name: (_) @function.name) @function
(function_signature_item name: (_) @function.name) @function
(self_parameter) @function.receiver
(closure_expression) @function @closure @shares-receiver
(parameter pattern: (_) @declarator.target type: (_) @declarator.type) @declarator @parameter
(closure_parameters (_) @declarator @parameter)
(type_parameter name: (_) @declarator.target) @declarator @type-parameter
(const_parameter name: (_) @declarator.target type: (_) @declarator.type) @declarator @constant
[(struct_item) (enum_item) (union_item) (trait_item) (impl_item) (type_item)] @class
(struct_item name: (_) @class.name)
(struct_item body: (_) @class.body)
(enum_item name: (_) @class.name body: (_) @class.body @fixed)
(union_item name: (_) @class.name body: (_) @class.body)
(trait_item name: (_) @class.name body: (_) @class.body) @interface
(type_item name: (_) @class.name type: (_) @class.alias)
(impl_item type: (_) @class.extended body: (_) @class.body)
(impl_item trait: (_) @class.base)
(field_declaration name: (_) @declarator.target type: (_) @declarator.type) @declarator @field

; Control flow

(if_expression condition: (_) @branch.condition consequence: (_) @branch.arm) @branch
(else_clause) @branch.otherwise @outer
(match_expression value: (_) @branch.condition) @branch @exhaustive
(match_arm pattern: (_) @case.test) @case @branch.arm
(while_expression condition: (_) @loop.condition body: (_) @loop.body) @loop
(loop_expression body: (_) @loop.body) @loop
(for_expression pattern: (_) @loop.target @declarator value: (_) @loop.iterable @outer body: (_) @loop.body) @loop
(label) @label
(while_expression (label) @labeled.name) @labeled
(loop_expression (label) @labeled.name) @labeled
(for_expression (label) @labeled.name) @labeled
(block (label) @labeled.name @clause) @labeled
(return_expression) @return
(break_expression) @break
(continue_expression) @continue
