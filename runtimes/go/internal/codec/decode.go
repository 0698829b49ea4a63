package codec

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"regexp"
	"strings"
	"time"
)

var zeroFraction = regexp.MustCompile(`^(-?\d+)\.0+$`)

// Unmarshal is json.Unmarshal, except that a number in an interface value is a json.Number, which loses no digits,
// that a time need not be in RFC 3339 to the letter, and that an integer may end in ".0".
func Unmarshal(data []byte, target any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	err := decoder.Decode(target)
	if errors.As(err, new(*time.ParseError)) {
		if mended, ok := standardTime(data); ok {
			return json.Unmarshal(mended, target)
		}
		if list := reflect.ValueOf(target).Elem(); list.Kind() == reflect.Slice {
			return unmarshalItems(data, list)
		}
	}
	if errors.As(err, new(*json.UnmarshalTypeError)) {
		if whole := zeroFraction.FindSubmatch(data); whole != nil {
			return json.Unmarshal(whole[1], target)
		}
	}
	if err != nil {
		return err
	}
	if _, err := decoder.Token(); err != io.EOF {
		return errors.New("text follows the JSON value")
	}
	return nil
}

// unmarshalItems reads a list an item at a time, so that Unmarshal can mend each.
func unmarshalItems(data []byte, list reflect.Value) error {
	var items []json.RawMessage
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	list.Set(reflect.MakeSlice(list.Type(), len(items), len(items)))
	for index, item := range items {
		if err := Unmarshal(item, list.Index(index).Addr().Interface()); err != nil {
			return err
		}
	}
	return nil
}

func standardTime(data []byte) ([]byte, bool) {
	text := strings.Replace(strings.Trim(string(data), `"`), " ", "T", 1)
	for _, zone := range []string{"Z07:00", "Z0700", "Z07", ""} {
		if parsed, err := time.Parse("2006-01-02T15:04:05"+zone, text); err == nil {
			mended, err := parsed.MarshalJSON()
			return mended, err == nil
		}
	}
	return nil, false
}

// UnmarshalObject fills the struct that target points to. It fails only if the data is not an object.
func UnmarshalObject(data []byte, target any) error {
	var entries map[string]json.RawMessage
	if err := json.Unmarshal(data, &entries); err != nil {
		return err
	}
	object := reflect.ValueOf(target).Elem()
	extras := object.FieldByName(extraFields)
	takesAnything := extras.IsValid() && extras.Type().Elem().Kind() == reflect.Interface
	for _, field := range fieldsOf(object.Type()) {
		entry, isPresent := entries[field.name]
		content := object.Field(field.index)
		if !isPresent || !fill(content, entry) {
			continue
		}
		// In an optional field that may be anything, null would look like no value, so it stays among the extras.
		isHiddenNull := field.optional && content.IsZero() && string(entry) == "null" && mayBeAnything(content.Type(), nil)
		if !isHiddenNull || !takesAnything {
			delete(entries, field.name)
		}
	}
	keepExtras(extras, entries)
	return nil
}

func keepExtras(extras reflect.Value, entries map[string]json.RawMessage) {
	if !extras.IsValid() || len(entries) == 0 {
		return
	}
	extras.Set(reflect.MakeMap(extras.Type()))
	for key, entry := range entries {
		if value := reflect.New(extras.Type().Elem()).Elem(); fill(value, entry) {
			extras.SetMapIndex(reflect.ValueOf(key), value)
		}
	}
}

// fill sets the target if the data fits it, and otherwise leaves it as it was.
func fill(target reflect.Value, data []byte) bool {
	fresh := reflect.New(target.Type())
	if Unmarshal(data, fresh.Interface()) != nil {
		return false
	}
	target.Set(fresh.Elem())
	return true
}

// UnmarshalTuple fills the targets from the first items of a JSON array, and rest from any others.
func UnmarshalTuple(data []byte, rest *[]any, targets ...any) error {
	var items []json.RawMessage
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	*rest = nil
	for index, item := range items {
		var extra any
		target := any(&extra)
		if index < len(targets) {
			target = targets[index]
		}
		if err := Unmarshal(item, target); err != nil {
			return err
		}
		if index >= len(targets) {
			*rest = append(*rest, extra)
		}
	}
	return nil
}
