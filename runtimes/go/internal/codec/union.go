package codec

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
)

const (
	// Looking no deeper keeps the time in proportion to the data, even for unions that hold themselves.
	scoringDepth = 3
	// misfit is the cost of a required field that is missing, or of a field of the wrong kind.
	misfit = -4
	// lostNull is the cost of a null that its field cannot hold. It is small, since many servers send such nulls.
	lostNull = -0.25
	// inexactFloats is where a float64 starts to round integers, so that an integer variant is the better fit.
	inexactFloats = 1 << 53
)

var ruledOut = math.Inf(-1)

// MarshalUnion writes the variant that is set.
func MarshalUnion(union any) ([]byte, error) {
	return Marshal(variantOf(reflect.ValueOf(union)))
}

func variantOf(union reflect.Value) any {
	for index := range union.NumField() {
		if variant := union.Field(index); !variant.IsZero() {
			return variant.Interface()
		}
	}
	return nil
}

// Tag is the value of an object's discriminator, or "" if it has none.
func Tag(data []byte, key string) string {
	var entries map[string]json.RawMessage
	var tag any
	if json.Unmarshal(data, &entries) != nil || Unmarshal(entries[key], &tag) != nil {
		return ""
	}
	return fmt.Sprint(tag)
}

// UnmarshalUnion sets the first of the variants that fit the data best, or Unknown if none does.
func UnmarshalUnion(data []byte, target any) error {
	var plain any
	if err := Unmarshal(data, &plain); err != nil {
		return err
	}
	union := reflect.ValueOf(target).Elem()
	union.SetZero()
	if plain == nil {
		return nil
	}
	if index, score := bestVariant(union.Type(), plain, scoringDepth); score == ruledOut || !fill(union.Field(index), data) {
		union.FieldByName(unknownVariant).SetBytes(slices.Clone(data))
	}
	return nil
}

func bestVariant(union reflect.Type, data any, depth int) (best int, bestScore float64) {
	bestScore = ruledOut
	for index := range union.NumField() {
		variant := union.Field(index)
		if variant.Name == unknownVariant {
			continue
		}
		if score := scoreOf(variant.Type, data, depth); score > bestScore {
			best, bestScore = index, score
		}
	}
	return best, bestScore
}

func scoreOf(declared reflect.Type, data any, depth int) float64 {
	wanted := contentType(declared)
	switch {
	case data == nil || wanted.Kind() == reflect.Interface:
		return 0.5
	case isUnion(wanted):
		_, score := bestVariant(wanted, data, depth)
		return score
	case isObject(wanted):
		return scoreObject(wanted, data, depth)
	case wanted.Kind() == reflect.Slice || wanted.Kind() == reflect.Map:
		return scoreCollection(wanted, data, depth)
	}
	return scoreScalar(wanted, data)
}

func scoreObject(wanted reflect.Type, data any, depth int) float64 {
	entries, ok := data.(map[string]any)
	if !ok {
		return ruledOut
	}
	total := 0.5
	for _, field := range fieldsOf(wanted) {
		entry, isPresent := entries[field.name]
		switch {
		case entry != nil && field.constant != nil && !isConstant(entry, field.constant):
			return ruledOut
		case isPresent && entry == nil && field.optional && !holdsNull(wanted.Field(field.index).Type):
			total += lostNull
		case isPresent && depth > 0:
			total += max(misfit, scoreOf(wanted.Field(field.index).Type, entry, depth-1))
		case !isPresent && !field.optional:
			total += misfit
		}
	}
	return total
}

func holdsNull(optional reflect.Type) bool {
	return mayBeAnything(optional, nil) || optional.Implements(reflect.TypeFor[holder]())
}

// mayBeAnything reports whether a type is any, or a union with such a variant. The outer unions are those that led here.
func mayBeAnything(declared reflect.Type, outer []reflect.Type) bool {
	wanted := contentType(declared)
	if !isUnion(wanted) || slices.Contains(outer, wanted) {
		return wanted.Kind() == reflect.Interface
	}
	return slices.ContainsFunc(reflect.VisibleFields(wanted), func(variant reflect.StructField) bool {
		return mayBeAnything(variant.Type, append(outer, wanted))
	})
}

func isConstant(data any, constant json.RawMessage) bool {
	var wanted any
	return Unmarshal(constant, &wanted) == nil && reflect.DeepEqual(data, wanted)
}

// scoreCollection judges a list by its first item, and a map by its first key.
func scoreCollection(wanted reflect.Type, data any, depth int) float64 {
	value := reflect.ValueOf(data)
	if value.Kind() != wanted.Kind() {
		return ruledOut
	}
	if depth == 0 || value.Len() == 0 {
		return 1
	}
	var first any
	if items, ok := data.([]any); ok {
		first = items[0]
	} else {
		first = entriesOf(value)[0].Value
	}
	return 0.5 + max(misfit, scoreOf(wanted.Elem(), first, depth-1))/2
}

func scoreScalar(wanted reflect.Type, data any) float64 {
	trial := reflect.New(wanted).Elem()
	if text, err := Marshal(data); err != nil || !fill(trial, text) {
		return ruledOut
	}
	enum, isEnum := trial.Interface().(interface{ IsKnown() bool })
	switch {
	case trial.CanFloat() && math.Abs(trial.Float()) >= inexactFloats:
		return 0.75
	case !isEnum:
		return 1
	case enum.IsKnown():
		return 2
	}
	return 0.5
}
