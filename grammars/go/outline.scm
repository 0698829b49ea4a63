(package_clause (package_identifier) @name) @package @package.file
(type_spec name: (_) @name type: (struct_type)) @struct
(type_spec name: (_) @name type: (interface_type)) @interface
(type_spec name: (_) @name) @alias
(type_alias name: (_) @name) @alias
(field_declaration name: (_) @name type: (_) @type) @field
(method_elem name: (_) @name result: (_)? @type) @method
(function_declaration name: (_) @name result: (_)? @type) @function
(method_declaration
  receiver: (parameter_list
    (parameter_declaration
      type: [
        (type_identifier) @owner
        (generic_type type: (_) @owner)
        (pointer_type [(type_identifier) @owner (generic_type type: (_) @owner)])
      ]))
  name: (_) @name
  result: (_)? @type) @method
(source_file (const_declaration (const_spec name: (identifier) @name) @constant))
