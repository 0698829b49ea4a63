; The captures are explained in src/refactor/analysis/roles.ts.

(comment) @comment
(source_file (_) @statement)
(statement_list (_) @statement)
[
  (block) (if_statement) (for_statement) (expression_switch_statement) (type_switch_statement)
  (expression_case) (type_case) (default_case) (communication_case) (function_type)
] @scope

; Expressions

[
  (int_literal) (float_literal) (imaginary_literal) (rune_literal) (interpreted_string_literal) (raw_string_literal)
  (true) (false) (nil)
] @literal
(iota) @expression @fixed
(import_spec) @fixed
(field_declaration tag: (_) @fixed)
(composite_literal) @allocation
(parenthesized_expression) @parenthesized
(binary_expression) @binary
(unary_expression) @unary
(unary_expression operator: "&") @address
(unary_expression operator: "*") @dereference
(unary_expression operator: "<-") @effect
[(send_statement) (go_statement)] @effect
(binary_expression operator: ["&&" "||"] right: (_) @guarded)
(selector_expression operand: (_) @member.object field: (_) @member.name) @member
(index_expression operand: (_) @index.object) @index
(slice_expression operand: (_) @index.object) @index
(type_assertion_expression operand: (_) @cast.value type: (_) @cast.type) @cast
(type_conversion_expression type: (_) @cast.type operand: (_) @cast.value) @cast
(variadic_argument) @spread
(call_expression function: (_) @call.callee arguments: (_) @call.arguments) @call
(go_statement (_) @fixed-shape)
(defer_statement (_) @fixed-shape)

; Names

[(identifier) (type_identifier) (package_identifier)] @name
[
  (type_identifier) (qualified_type) (pointer_type) (slice_type) (array_type) (map_type) (channel_type)
  (function_type) (generic_type) (type_arguments)
] @type
(array_type length: (_) @value-in-type @fixed)
(package_clause) @key
((identifier) @key (#eq? @key "_"))
(qualified_type name: (_) @key)
(import_spec name: (package_identifier) @declarator @import)

[(var_declaration) (const_declaration) (short_var_declaration)] @declaration
[(var_spec) (const_spec)] @declarator
(const_spec) @constant
(var_spec (identifier) @declarator.target)
(const_spec (identifier) @declarator.target)
(var_spec type: (_) @declarator.type)
(const_spec type: (_) @declarator.type)
(var_spec value: (expression_list (_) @declarator.value))
(const_spec value: (expression_list (_) @declarator.value))
(short_var_declaration) @declarator
(short_var_declaration left: (expression_list (_) @declarator.target))
(short_var_declaration right: (expression_list (_) @declarator.value))
(expression_list) @destructuring
(receive_statement left: (_) @declarator ":=")
(receive_statement left: (_) @assignment "=")
(type_switch_statement alias: (_) @declarator @branch.condition)
(assignment_statement) @assignment
(assignment_statement left: (expression_list (_) @assignment.target))
(assignment_statement right: (expression_list (_) @assignment.value))
((assignment_statement operator: _ @_operator) @update (#not-eq? @_operator "="))
(inc_statement (_) @assignment.target) @assignment @update
(dec_statement (_) @assignment.target) @assignment @update

; Functions and types

(function_declaration name: (_) @function.name) @function
(method_declaration receiver: (parameter_list (_) @function.receiver) name: (_) @function.name) @function
(method_elem name: (_) @function.name) @function
(func_literal) @function @closure @shares-receiver
[(parameter_declaration) (variadic_parameter_declaration)] @declarator @parameter
(parameter_declaration (identifier) @declarator.target)
(parameter_declaration type: (_) @declarator.type)
(variadic_parameter_declaration (identifier) @declarator.target)
(variadic_parameter_declaration type: (_) @declarator.type) @rest
(type_parameter_declaration (identifier) @declarator.target) @declarator @type-parameter
(type_spec name: (_) @class.name type: (_) @class.body) @class
(type_spec type: (interface_type)) @interface
(type_alias name: (_) @class.name type: (_) @class.alias) @class
[(struct_type) (interface_type)] @type
(field_declaration type: (_) @declarator.type) @declarator @field
(field_declaration (field_identifier) @declarator.target)

; Control flow

(if_statement initializer: (_) @branch.condition)
(if_statement condition: (_) @branch.condition consequence: (_) @branch.arm) @branch
(if_statement alternative: (_) @branch.otherwise @body)
[(expression_switch_statement) (type_switch_statement) (select_statement)] @branch @breakable
(expression_switch_statement initializer: (_) @branch.condition)
(expression_switch_statement value: (_) @branch.condition)
(type_switch_statement initializer: (_) @branch.condition)
(type_switch_statement value: (_) @branch.condition)
[(expression_case) (type_case) (communication_case)] @case @branch.arm
(expression_case value: (_) @case.test)
(communication_case communication: (_) @case.test @fixed)
(default_case) @case @branch.otherwise
(expression_case (statement_list (fallthrough_statement))) @falls-through
(default_case (statement_list (fallthrough_statement))) @falls-through
(for_statement body: (_) @loop.body) @loop
(for_statement .
  [
    (identifier) (true) (false) (unary_expression) (binary_expression) (selector_expression) (index_expression)
    (call_expression) (type_assertion_expression) (type_conversion_expression) (type_instantiation_expression)
    (parenthesized_expression)
  ] @loop.condition)
(for_clause initializer: (_) @loop.start)
(for_clause condition: (_) @loop.condition)
(for_clause update: (_) @loop.update)
(range_clause right: (_) @loop.iterable @outer)
(range_clause left: (_) @loop.target @declarator ":=")
(range_clause left: (_) @loop.target @assignment "=")
(labeled_statement label: (_) @labeled.name) @labeled
(label_name) @label
(return_statement) @return
(break_statement) @break
(continue_statement) @continue
[(goto_statement) (fallthrough_statement)] @goto
(defer_statement) @defer
((call_expression function: (identifier) @_name) @throw (#eq? @_name "panic"))
