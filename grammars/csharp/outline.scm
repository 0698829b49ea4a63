(namespace_declaration name: (_) @name) @package
(file_scoped_namespace_declaration name: (_) @name) @package @package.file
(class_declaration name: (_) @name (base_list . (_) @extends)?) @class
(interface_declaration name: (_) @name) @interface
(struct_declaration name: (_) @name) @struct
(record_declaration name: (_) @name) @record
(enum_declaration name: (_) @name) @enum
(delegate_declaration name: (_) @name) @alias
(enum_member_declaration name: (_) @name) @constant
(field_declaration (variable_declaration type: (_) @type (variable_declarator name: (_) @name))) @field
(property_declaration type: (_) @type name: (_) @name) @field
(method_declaration returns: (_) @type name: (_) @name) @method
(constructor_declaration name: (_) @name) @constructor

(attribute_list (attribute name: (_) @name) @mark.inside)
