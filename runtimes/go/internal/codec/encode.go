package codec

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

var kindsWithNil = []reflect.Kind{reflect.Pointer, reflect.Slice, reflect.Map}

// Member is a named value to send.
type Member struct {
	Name  string
	Value any
	// Style is the field's style tag, if it has one.
	Style string
}

// Members lists what a struct or a map sends to one place. Optional fields that are not set are left out.
func Members(source any, place string) []Member {
	value := reflect.ValueOf(source)
	if value.Kind() == reflect.Map {
		return entriesOf(value)
	}
	if value.Kind() != reflect.Struct {
		return nil
	}
	var members []Member
	isSet := map[string]bool{}
	for _, field := range fieldsOf(value.Type()) {
		content := value.Field(field.index)
		if field.place == place && !(field.optional && content.IsZero()) {
			members = append(members, Member{Name: field.name, Value: valueToSend(field, content), Style: field.style})
			isSet[field.name] = !content.IsZero()
		}
	}
	if extras := value.FieldByName(extraFields); extras.IsValid() && place == InBody {
		// What a response left among the extras must not undo a value that the caller has set since.
		return Merge(members, slices.DeleteFunc(entriesOf(extras), func(extra Member) bool { return isSet[extra.Name] }))
	}
	return members
}

func valueToSend(field field, content reflect.Value) any {
	switch {
	case !content.IsZero() || field.nullable:
		return content.Interface()
	case field.constant != nil && content.Kind() != reflect.Pointer:
		return field.constant
	}
	return EmptyIfNil(content.Interface())
}

// EmptyIfNil keeps a nil slice or map from being written as null.
func EmptyIfNil(source any) any {
	switch value := reflect.ValueOf(source); {
	case value.Kind() == reflect.Slice && value.IsNil():
		return []any{}
	case value.Kind() == reflect.Map && value.IsNil():
		return map[string]any{}
	}
	return source
}

func entriesOf(source reflect.Value) []Member {
	var members []Member
	for key, value := range source.Seq2() {
		members = append(members, Member{Name: key.String(), Value: value.Interface()})
	}
	slices.SortFunc(members, func(first, second Member) int { return strings.Compare(first.Name, second.Name) })
	return members
}

// Merge adds members to a list. One whose name is there already takes the place of the old value.
func Merge(members, more []Member) []Member {
	for _, added := range more {
		index := slices.IndexFunc(members, func(member Member) bool { return member.Name == added.Name })
		if index < 0 {
			members = append(members, added)
		} else {
			members[index].Value = added.Value
		}
	}
	return members
}

// Content is the value inside any pointers, nullables and unions, or nil if there is none.
func Content(source any) any {
	value := reflect.ValueOf(source)
	switch {
	case !value.IsValid() || (slices.Contains(kindsWithNil, value.Kind()) && value.IsNil()):
		return nil
	case value.Kind() == reflect.Pointer:
		return Content(value.Elem().Interface())
	case isUnion(value.Type()):
		return Content(variantOf(value))
	}
	if wrapped, ok := source.(holder); ok {
		return Content(wrapped.Interface())
	}
	return source
}

// HasMembers reports whether a value is one that Members can take apart.
func HasMembers(source any) bool {
	value := reflect.ValueOf(source)
	return value.Kind() == reflect.Map || (value.IsValid() && isObject(value.Type()))
}

// MarshalObject writes a struct as a JSON object.
func MarshalObject(source any) ([]byte, error) {
	return MarshalMembers(Members(source, InBody))
}

// MarshalMembers writes a JSON object with its keys in the given order.
func MarshalMembers(members []Member) ([]byte, error) {
	entries := make([][]byte, len(members))
	for index, member := range members {
		key, _ := Marshal(member.Name)
		value, err := Marshal(member.Value)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", member.Name, err)
		}
		entries[index] = slices.Concat(key, []byte(":"), value)
	}
	return slices.Concat([]byte("{"), bytes.Join(entries, []byte(",")), []byte("}")), nil
}

// Marshal is json.Marshal without the escaping of HTML.
func Marshal(value any) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(buffer.Bytes()), err
}

// Plain turns any value into the maps, slices and scalars that its JSON consists of.
func Plain(value any) (plain any, err error) {
	data, err := Marshal(value)
	if err == nil {
		err = Unmarshal(data, &plain)
	}
	return plain, err
}
